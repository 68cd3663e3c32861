package org.wattledger.exchange.list;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wattledger.exchange.list.ListResult.Change;
import org.wattledger.exchange.list.ListResult.Thing;
import org.wattledger.inventory.Bus;
import org.wattledger.inventory.BusDraft;
import org.wattledger.inventory.Buses;
import org.wattledger.inventory.Meter;
import org.wattledger.inventory.MeterDraft;
import org.wattledger.inventory.Meters;
import org.wattledger.inventory.Site;
import org.wattledger.inventory.SiteDraft;
import org.wattledger.inventory.Sites;
import org.wattledger.message.Message;
import org.wattledger.message.Refusal;
import org.wattledger.profile.Profile;

/** Applies the lines of one list to the inventory, in the caller's transaction. It adds and changes, and never removes. */
final class ListEdit {

    private final Sites sites;
    private final Buses buses;
    private final Meters meters;
    private final List<Profile> profiles;
    private final @Nullable Long defaultSiteId;
    private final Directory directory;
    private final ListExport export;
    private final ChangeLog log = new ChangeLog();
    private final Set<Integer> begun = new HashSet<>();
    private final List<Line> lines;
    private final Map<String, List<Line>> linesByMeter = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    ListEdit(Sites sites, Buses buses, Meters meters, List<Profile> profiles, @Nullable Long siteId, List<Line> lines) {
        this.sites = sites;
        this.buses = buses;
        this.meters = meters;
        this.profiles = profiles;
        this.defaultSiteId = siteId;
        this.lines = lines;
        lines.forEach(line -> linesByMeter
                .computeIfAbsent(Directory.key(line.text(Column.METER)), name -> new ArrayList<>())
                .add(line));
        directory = new Directory(sites.all(), buses.all(), meters.all());
        export = new ListExport(directory);
    }

    /** Sites, then buses, then meters, so that a line may name what a later one describes. */
    List<Change> apply(Runnable afterStep) {
        for (Consumer<Line> pass :
                List.<Consumer<Line>>of(once(Column.BUS, this::site), once(Column.METER, this::bus), this::meter)) {
            for (Line line : lines) {
                pass.accept(line);
                afterStep.run();
            }
        }
        return log.byLine();
    }

    /** Each meter’s line repeats its site and bus. One that says nothing new before the column is passed over. */
    private static Consumer<Line> once(Column end, Consumer<Line> pass) {
        Set<List<String>> seen = new HashSet<>();
        return line -> {
            if (seen.add(Stream.of(Column.values())
                    .takeWhile(column -> column != end)
                    .map(line::text)
                    .toList())) {
                pass.accept(line);
            }
        };
    }

    private void site(Line line) {
        if (!line.has(Column.SITE) || !(line.has(Column.TIME_ZONE) || line.has(Column.CURRENCY))) {
            return;
        }
        Site before = directory.site(line.text(Column.SITE)).orElse(null);
        Consumer<SiteDraft> edit = draft -> {
            line.text(Column.TIME_ZONE, value -> draft.timeZone = value);
            line.text(Column.CURRENCY, value -> draft.currency = value);
        };
        SiteDraft fresh = new SiteDraft();
        fresh.name = line.text(Column.SITE);
        edit.accept(fresh);
        Site site = checked(
                line, Column.SITE, () -> before == null ? sites.create(fresh) : sites.update(before.id(), edit));
        directory.sites.put(site.id(), site);
        log.note(
                line,
                new ChangeLog.Key(Thing.SITE, site.id()),
                site.name(),
                before == null ? null : export.cells(before),
                export.cells(site));
    }

    private void bus(Line line) {
        String name = busName(line);
        boolean addressed = line.has(Column.HOST) || line.has(Column.DEVICE);
        Bus before = name.isEmpty() ? null : directory.bus(siteOf(line), name).orElse(null);
        if (before == null && !addressed) {
            return;
        }
        BusDraft draft = before == null ? new BusDraft() : before.draft();
        draft.name = before == null ? name : before.name();
        draft.siteId = siteOf(line);
        Drafts.fill(draft, line);
        Bus bus = checked(
                line,
                Column.BUS,
                () -> before == null ? buses.create(draft) : buses.update(before.id(), now -> Drafts.fill(now, line)));
        directory.buses.put(bus.id(), bus);
        if (addressed || !bus.equals(before)) {
            log.note(
                    line,
                    new ChangeLog.Key(Thing.BUS, bus.id()),
                    bus.name(),
                    before == null ? null : export.cells(before),
                    export.cells(bus));
        }
    }

    /** A bus without a name is called by its address. */
    private static String busName(Line line) {
        if (line.has(Column.BUS)) {
            return line.text(Column.BUS);
        }
        return line.has(Column.HOST)
                ? line.text(Column.HOST) + (line.has(Column.PORT) ? ":" + line.text(Column.PORT) : "")
                : line.text(Column.DEVICE);
    }

    private void meter(Line line) {
        if (!begun.add(line.number())) {
            return;
        }
        if (!line.has(Column.METER)) {
            if (line.texts().keySet().stream().anyMatch(column -> column.compareTo(Column.METER) > 0)) {
                throw line.fault(Column.METER, Message.of("check.required"));
            }
            busOf(line);
            return;
        }
        long siteId = siteOf(line);
        Meter before = directory.activeMeter(siteId, line.text(Column.METER)).orElse(null);
        Map<Column, @Nullable Object> was = before == null ? null : export.cells(before);
        Long busId = busOf(line);
        Long parentId = unchanged(line, Column.PARENT, was)
                ? null
                : referenced(line, Column.PARENT, siteId, line.text(Column.PARENT));
        List<MeterDraft.TermDraft> terms = unchanged(line, Column.TERMS, was) ? null : terms(line, siteId);
        Consumer<MeterDraft> edit = draft -> {
            Drafts.fill(draft, line, profiles);
            draft.busId = busId == null ? draft.busId : busId;
            draft.parentId = parentId == null ? draft.parentId : parentId;
            draft.terms = terms == null ? draft.terms : terms;
        };
        MeterDraft fresh = new MeterDraft();
        fresh.name = line.text(Column.METER);
        fresh.siteId = siteId;
        edit.accept(fresh);
        Meter meter = checked(
                line, Column.METER, () -> before == null ? meters.create(fresh) : meters.update(before.id(), edit));
        directory.put(meter);
        log.note(line, new ChangeLog.Key(Thing.METER, meter.id()), meter.name(), was, export.cells(meter));
    }

    /** A name that has not changed keeps its meter, even an archived one whose name another has taken. */
    private static boolean unchanged(Line line, Column column, @Nullable Map<Column, @Nullable Object> was) {
        return !line.has(column) || (was != null && line.text(column).equals(was.get(column)));
    }

    private List<MeterDraft.TermDraft> terms(Line line, long siteId) {
        List<MeterDraft.TermDraft> terms = new ArrayList<>();
        for (Formula.Part part : Formula.read(line)) {
            String site = part.site();
            long where = site == null
                    ? siteId
                    : named(line, Column.TERMS, directory.site(site), site).id();
            terms.add(new MeterDraft.TermDraft(referenced(line, Column.TERMS, where, part.meter()), part.factor()));
        }
        return terms;
    }

    /** Takes the line of a meter that is yet to come first. */
    private long referenced(Line line, Column column, long siteId, String name) {
        if (directory.activeMeter(siteId, name).isEmpty()) {
            linesByMeter.getOrDefault(Directory.key(name), List.of()).stream()
                    .filter(other -> Directory.same(other.text(Column.METER), name) && siteOf(other) == siteId)
                    .findFirst()
                    .ifPresent(other -> {
                        if (begun.contains(other.number())) {
                            throw line.fault(column, Message.of("meterList.circle", name));
                        }
                        meter(other);
                    });
        }
        return named(line, column, directory.anyMeter(siteId, name), name).id();
    }

    private @Nullable Long busOf(Line line) {
        String name = busName(line);
        if (name.isEmpty()) {
            return null;
        }
        return directory
                .bus(siteOf(line), name)
                .or(() -> directory.buses.values().stream()
                        .filter(bus -> export.elsewhere(bus).equals(name))
                        .findFirst())
                .orElseThrow(() -> line.fault(Column.BUS, Message.of("meterList.noBus", name)))
                .id();
    }

    private long siteOf(Line line) {
        if (line.has(Column.SITE)) {
            return directory
                    .site(line.text(Column.SITE))
                    .orElseThrow(() -> line.fault(Column.SITE, Message.of("meterList.noSite", line.text(Column.SITE))))
                    .id();
        }
        if (defaultSiteId == null && directory.sites.size() != 1) {
            throw MeterList.askForSite(sites.all(), line);
        }
        return defaultSiteId != null
                ? defaultSiteId
                : directory.sites.keySet().iterator().next();
    }

    private static <T> T named(Line line, Column column, Optional<T> found, String name) {
        return found.orElseThrow(() -> line.fault(column, Message.of("meterList.noSuchName", name)));
    }

    /** Gives the inventory's refusal its line and column. */
    private static <T> T checked(Line line, Column otherwise, Supplier<T> edit) {
        try {
            return edit.get();
        } catch (Refusal refusal) {
            String field = refusal.field();
            throw line.fault(field == null ? otherwise : Column.ofField(field).orElse(otherwise), refusal.reason());
        }
    }
}
