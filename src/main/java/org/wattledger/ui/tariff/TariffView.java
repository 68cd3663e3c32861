package org.wattledger.ui.tariff;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static org.wattledger.ui.text.Words.say;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.combobox.ComboBox;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.router.QueryParameters;
import com.vaadin.flow.router.Route;
import java.math.BigDecimal;
import java.time.Clock;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.wattledger.access.Role;
import org.wattledger.billing.MeterTariffs;
import org.wattledger.billing.PriceSeries;
import org.wattledger.billing.TariffReach;
import org.wattledger.billing.Tariffs;
import org.wattledger.billing.document.Wording;
import org.wattledger.billing.tariff.ChargeDraft;
import org.wattledger.billing.tariff.Holidays;
import org.wattledger.billing.tariff.Tariff;
import org.wattledger.billing.tariff.Terms;
import org.wattledger.billing.tariff.Timeline;
import org.wattledger.inventory.Meter;
import org.wattledger.inventory.Sites;
import org.wattledger.message.Check;
import org.wattledger.reach.Scoped;
import org.wattledger.ui.form.Confirmation;
import org.wattledger.ui.form.DateField;
import org.wattledger.ui.form.FormDialog;
import org.wattledger.ui.meter.MeterView;
import org.wattledger.ui.part.Actions;
import org.wattledger.ui.part.Address;
import org.wattledger.ui.part.Card;
import org.wattledger.ui.part.Layouts;
import org.wattledger.ui.part.Notice;
import org.wattledger.ui.part.PageHeader;
import org.wattledger.ui.part.Tone;
import org.wattledger.ui.part.View;
import org.wattledger.ui.session.LowestRole;
import org.wattledger.ui.session.Visitor;
import org.wattledger.ui.shell.MainLayout;
import org.wattledger.ui.table.Cell;
import org.wattledger.ui.table.Table;
import org.wattledger.ui.text.Names;
import org.wattledger.ui.text.Numbers;
import org.wattledger.ui.text.Times;
import org.wattledger.ui.text.Words;

/** One tariff: its versions, what the chosen one says, and the meters that have it. */
@Route(value = "tariffs/:id", layout = MainLayout.class)
@LowestRole(Role.VIEWER)
@Scoped
public final class TariffView extends View {

    private static final int MOST_METERS_NAMED = 30;

    private final Tariffs tariffs;
    private final MeterTariffs assigned;
    private final Sites sites;
    private final Clock clock;
    private final TariffReach known;

    TariffView(Tariffs tariffs, MeterTariffs assigned, Sites sites, Clock clock, TariffReach known) {
        this.tariffs = tariffs;
        this.assigned = assigned;
        this.sites = sites;
        this.clock = clock;
        this.known = known;
    }

    static String address(Tariff tariff) {
        return "tariffs/" + tariff.id();
    }

    @Override
    protected void build(Address address) {
        Tariff tariff = known.tariff(Visitor.reach(), address.id());
        NavigableMap<LocalDate, Terms> versions = tariff.versions().values();
        LocalDate today = LocalDate.now(clock.withZone(Visitor.zone()));
        LocalDate shown = versions.keySet().stream()
                .filter(key -> address.get("version").equals(Optional.of(Timeline.segment(key))))
                .findFirst()
                .orElse(requireNonNullElse(versions.floorKey(today), versions.firstKey()));
        PageHeader header = header(tariff.name())
                .withParent(say("tariffs.title"), "tariffs")
                .withSummary(say("tariffs.showing", days(tariff, shown)));
        if (known.mayChange(Visitor.reach(), tariff)) {
            Button delete = Actions.button(say("ui.delete"), Role.MANAGER, () -> delete(tariff));
            delete.setVisible(delete.isVisible() && !Visitor.user().limited());
            header.withActions(
                    Actions.primary(say("tariffs.editor.version"), Role.MANAGER, () -> edit(tariff, "")),
                    Actions.button(say("tariffs.rename"), Role.MANAGER, () -> rename(tariff)),
                    delete);
        } else if (Visitor.may(Role.MANAGER)) {
            add(new Notice(Tone.NEUTRAL, say("reach.tariff.shared")));
        }
        Terms terms = tariff.versions().at(shown);
        WeekGrid grid = new WeekGrid(today.getMonthValue());
        grid.show(terms.bands(), terms.holidays().any());
        Card bands = new Card(say("tariffs.bands"), grid, Layouts.note(holidays(terms.holidays(), today.getYear())));
        bands.setVisible(grid.isVisible());
        add(
                new Card(say("bill.lines"), charges(tariff, shown)),
                bands,
                Layouts.columns(new Card(say("tariffs.versions"), versions(tariff)), users(tariff)));
    }

    private Component charges(Tariff tariff, LocalDate version) {
        List<PriceSeries> series = known.allSeries(Visitor.reach());
        Table<ChargeDraft> table = new Table<ChargeDraft>(say("bill.lines")).inFixedOrder();
        table.column(
                        say("bill.charge"),
                        charge -> Cell.text(TermWords.label(charge)).wrapping())
                .width(10);
        table.numbers(say("bill.price"), charge -> {
                    BigDecimal rate = TermWords.rate(charge);
                    String unit = TermWords.unit(requireNonNull(charge.type()), charge.per(), tariff.currency());
                    return Cell.of(rate, rate == null ? "" : Numbers.exact(rate) + " " + unit)
                            .withUnit(unit);
                })
                .width(9);
        table.column(
                        say("bill.details"),
                        charge -> Cell.text(TermWords.details(charge, tariff.currency(), series))
                                .wrapping())
                .width(20);
        return table.show(requireNonNull(tariff.versionDraft(version).charges));
    }

    private static String holidays(Holidays holidays, int year) {
        String days = holidays.in(year, Words.locale()).keySet().stream()
                .map(day -> Times.pattern("d MMM", day))
                .collect(Collectors.joining(", "));
        return days.isEmpty() ? "" : say("tariffs.holidays.list", year, days);
    }

    private Component versions(Tariff tariff) {
        List<LocalDate> keys = List.copyOf(tariff.versions().values().keySet());
        Table<LocalDate> table = new Table<LocalDate>(say("tariffs.versions")).inFixedOrder();
        table.column(
                        say("tariffs.holds"),
                        key -> Cell.link(days(tariff, key), address(tariff) + "?version=" + Timeline.segment(key)))
                .width(12);
        if (!known.mayChange(Visitor.reach(), tariff)) {
            return table.show(keys);
        }
        table.action(
                Role.MANAGER, key -> say("tariffs.correct"), key -> edit(tariff, "&version=" + Timeline.segment(key)));
        table.action(
                Role.MANAGER,
                key -> keys.size() > 1 ? say("ui.delete") : "",
                key -> new Confirmation(
                                Role.MANAGER,
                                say("tariffs.version.delete"),
                                say("tariffs.recomputes"),
                                say("ui.delete"))
                        .ask(() -> {
                            tariffs.deleteVersion(toChange(tariff), key);
                            rebuild();
                        }));
        return table.show(keys);
    }

    private static String days(Tariff tariff, LocalDate key) {
        LocalDate next = tariff.versions().values().higherKey(key);
        if (key.equals(Timeline.ALWAYS)) {
            return next == null ? say("tariffs.always") : say("tariffs.until", Times.date(next.minusDays(1)));
        }
        return next == null ? say("tariffs.from", Times.date(key)) : Wording.days(key, next, Words.locale());
    }

    private Component users(Tariff tariff) {
        Function<Meter, String> names = Names.ofMeters(sites);
        Map<Long, Long> today = assigned.today(Visitor.reach().activeMeters());
        List<Meter> users = Visitor.reach().activeMeters().stream()
                .filter(meter -> Objects.equals(today.get(meter.id()), tariff.id()))
                .toList();
        Div links = Layouts.stack();
        users.stream()
                .limit(MOST_METERS_NAMED)
                .forEach(meter -> links.add(new Anchor(MeterView.address(meter) + "/bill", names.apply(meter))));
        if (users.isEmpty() || users.size() > MOST_METERS_NAMED) {
            links.add(Layouts.note(
                    users.isEmpty() ? say("tariffs.noMeters") : say("bills.ofAll", Numbers.count(users.size()))));
        }
        return new Card(say("meter.list"), links)
                .withActions(Actions.button(say("tariffs.assign"), Role.MANAGER, () -> assign(tariff)));
    }

    private void assign(Tariff tariff) {
        FormDialog form = new FormDialog(say("tariffs.assign"), Role.MANAGER).narrow();
        ComboBox<Meter> meter =
                form.search("meterId", say("bill.meter"), Visitor.reach().activeMeters(), Names.ofMeters(sites), null);
        DateField from = form.date("validFrom", say("tariffs.validFrom"), null);
        from.setHelperText(say("bills.tariff.first.help"));
        form.open(() -> {
            Meter chosen = Check.required("meterId", meter.getValue());
            known.assign(
                    Visitor.reach(),
                    chosen,
                    MeterTariffs.Draft.of(Timeline.key("validFrom", from.date()), Optional.of(tariff.id())));
            UI.getCurrent().navigate(MeterView.address(chosen) + "/bill");
        });
    }

    private static void edit(Tariff tariff, String version) {
        UI.getCurrent().navigate(TariffEditor.PATH, QueryParameters.fromString("tariff=" + tariff.id() + version));
    }

    private long toChange(Tariff tariff) {
        return known.tariffToChange(Visitor.reach(), tariff.id()).id();
    }

    private void rename(Tariff tariff) {
        FormDialog form = new FormDialog(say("tariffs.rename"), Role.MANAGER).narrow();
        TextField name = form.text("name", say("ui.name"), tariff.name());
        form.open(() -> {
            tariffs.update(toChange(tariff), draft -> draft.name = name.getValue());
            rebuild();
        });
    }

    private void delete(Tariff tariff) {
        Confirmation.toDelete(Role.MANAGER, tariff.name(), say("tariffs.delete.consequence"))
                .ask(() -> {
                    tariffs.delete(tariff.id());
                    UI.getCurrent().navigate("tariffs");
                });
    }
}
