package org.wattledger.exchange.list;

import static java.text.Normalizer.Form.NFKC;
import static java.util.Objects.requireNonNull;

import java.text.Normalizer;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;
import org.wattledger.inventory.Bus;
import org.wattledger.inventory.Meter;
import org.wattledger.inventory.Site;

/** The inventory by id and by name, with the changes of an import that has not been committed yet. */
final class Directory {

    final Map<Long, Site> sites = new TreeMap<>();
    final Map<Long, Bus> buses = new TreeMap<>();
    private final Map<Long, Meter> meters = new TreeMap<>();
    private final Map<String, Set<Long>> meterIds = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    Directory(List<Site> allSites, List<Bus> allBuses, List<Meter> allMeters) {
        allSites.forEach(site -> sites.put(site.id(), site));
        allBuses.forEach(bus -> buses.put(bus.id(), bus));
        allMeters.forEach(this::put);
    }

    void put(Meter meter) {
        meters.put(meter.id(), meter);
        meterIds.computeIfAbsent(key(meter.name()), name -> new TreeSet<>()).add(meter.id());
    }

    /** In order of id. */
    Stream<Meter> meters() {
        return meters.values().stream();
    }

    Site site(long id) {
        return requireNonNull(sites.get(id));
    }

    Bus bus(long id) {
        return requireNonNull(buses.get(id));
    }

    Meter meter(long id) {
        return requireNonNull(meters.get(id));
    }

    Optional<Site> site(String name) {
        return named(sites.values().stream(), Site::name, name);
    }

    Optional<Bus> bus(long siteId, String name) {
        return named(buses.values().stream().filter(bus -> bus.siteId() == siteId), Bus::name, name);
    }

    Optional<Meter> activeMeter(long siteId, String name) {
        return meter(siteId, name, false);
    }

    /** An archived meter can still be a parent or a term. */
    Optional<Meter> anyMeter(long siteId, String name) {
        return activeMeter(siteId, name).or(() -> meter(siteId, name, true));
    }

    private Optional<Meter> meter(long siteId, String name, boolean archived) {
        return named(
                meterIds.getOrDefault(key(name), Set.of()).stream()
                        .map(this::meter)
                        .filter(meter -> meter.siteId() == siteId && meter.archived() == archived),
                Meter::name,
                name);
    }

    /** In any letter case, and whichever kind of blank or width of letter was typed. */
    static boolean same(String one, String other) {
        return one.length() == other.length() && key(one).equalsIgnoreCase(key(other));
    }

    /** Names that are the {@link #same} have keys that differ in letter case at most. */
    static String key(String name) {
        return Normalizer.normalize(name, NFKC);
    }

    /** The exact spelling comes first. */
    private static <T> Optional<T> named(Stream<T> things, Function<T, String> nameOf, String name) {
        return things.filter(thing -> same(nameOf.apply(thing), name))
                .min(Comparator.comparing(thing -> !nameOf.apply(thing).equals(name)));
    }
}
