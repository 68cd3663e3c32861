package org.wattledger.ui.energy;

import static org.wattledger.ui.text.Words.say;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.icon.VaadinIcon;
import com.vaadin.flow.router.Route;
import java.math.BigDecimal;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wattledger.access.Role;
import org.wattledger.inventory.MeterRole;
import org.wattledger.inventory.Site;
import org.wattledger.ledger.MeterTree;
import org.wattledger.ledger.MeterTree.Node;
import org.wattledger.ledger.slot.Energy;
import org.wattledger.reach.Scoped;
import org.wattledger.readings.Span;
import org.wattledger.ui.form.SitePicker;
import org.wattledger.ui.meter.MeterView;
import org.wattledger.ui.meter.Present;
import org.wattledger.ui.meter.form.MeterForm;
import org.wattledger.ui.part.Address;
import org.wattledger.ui.part.Card;
import org.wattledger.ui.part.EmptyState;
import org.wattledger.ui.part.Later;
import org.wattledger.ui.part.Layouts;
import org.wattledger.ui.part.Notice;
import org.wattledger.ui.part.Tone;
import org.wattledger.ui.part.Updates;
import org.wattledger.ui.part.View;
import org.wattledger.ui.period.PeriodPicker;
import org.wattledger.ui.period.TimeRange;
import org.wattledger.ui.session.LowestRole;
import org.wattledger.ui.session.Visitor;
import org.wattledger.ui.shell.InNavigation;
import org.wattledger.ui.shell.InNavigation.Section;
import org.wattledger.ui.shell.MainLayout;
import org.wattledger.ui.table.Cell;
import org.wattledger.ui.table.Table;
import org.wattledger.ui.text.Numbers;
import org.wattledger.ui.text.Scale;

/** A site's meters by parent, with what each level leaves unmetered. */
@Route(value = "tree", layout = MainLayout.class)
@LowestRole(Role.VIEWER)
@InNavigation(section = Section.MONITOR, order = 24, label = "energy.tree", icon = VaadinIcon.SITEMAP)
@Scoped(needsWholeSite = true)
public final class TreeView extends View {

    private static final Duration PAUSE = Duration.ofSeconds(3);
    private static final int MOST_WARNINGS = 5;

    /** A meter, or the remainder that its children leave. */
    private record Row(Node node, int depth, boolean remainder) {

        @Nullable
        Energy drawn() {
            return remainder ? node.remainder() : node.drawn();
        }

        /** The grid asks at each refresh, and a node’s own would go through all that is below it. */
        @Override
        public int hashCode() {
            return node.meter().hashCode();
        }
    }

    private final MeterTree tree;
    private final Present present;
    private final Clock clock;

    TreeView(MeterTree tree, Present present, Clock clock) {
        this.tree = tree;
        this.present = present;
        this.clock = clock;
    }

    @Override
    protected void build(Address address) {
        header(say("energy.tree")).withSummary(say("energy.tree.summary"));
        SitePicker sitePicker = new SitePicker(Visitor.reach().wholeSites(), address, this::rebuild);
        if (sitePicker.isEmpty()) {
            add(noMeters());
            return;
        }
        Site site = sitePicker.getValue();
        PeriodPicker period = PeriodPicker.ofCalendar(address, clock, site.timeZone(), TimeRange.Kind.MONTH);
        Div content = Layouts.stack();
        Runnable show = () -> show(content, site, period.range().past(clock.instant()));
        period.onChange(show);
        add(Layouts.toolbar(sitePicker, period), content);
        show.run();
    }

    private void show(Div content, Site site, Span span) {
        content.removeAll();
        if (span.isEmpty()) {
            content.add(new Card(new EmptyState(VaadinIcon.SITEMAP, say("energy.none"), say("energy.none.advice"))));
            return;
        }
        List<Node> roots = tree.of(site, span);
        if (roots.isEmpty()) {
            content.add(noMeters());
            return;
        }
        List<Row> rows = new ArrayList<>();
        roots.forEach(root -> flatten(root, 0, rows));
        List<Row> exceeded = rows.stream()
                .filter(row -> row.remainder() && row.node().childrenExceed())
                .toList();
        exceeded.stream().limit(MOST_WARNINGS).forEach(row -> content.add(warning(row.node())));
        if (exceeded.size() > MOST_WARNINGS) {
            content.add(new Notice(
                    Tone.WARNING,
                    say("energy.tree.exceeds.more", Numbers.count(exceeded.size() - (long) MOST_WARNINGS))));
        }
        Table<Row> table = table(rows);
        Updates.every(table, PAUSE, () -> table.show(rows));
        // A large diagram takes the browser longer than the rows do.
        content.add(
                new Card(table, Layouts.note(say("energy.tree.note"))),
                new Later<>(say("energy.flow.working"), () -> roots, FlowCard::of));
    }

    private static void flatten(Node node, int depth, List<Row> rows) {
        rows.add(new Row(node, depth, false));
        node.children().forEach(child -> flatten(child, depth + 1, rows));
        if (node.remainder() != null) {
            rows.add(new Row(node, depth + 1, true));
        }
    }

    private static Notice warning(Node node) {
        BigDecimal excess = Objects.requireNonNull(
                        Objects.requireNonNull(node.remainder()).value())
                .abs();
        return new Notice(Tone.WARNING, say("energy.tree.exceeds", node.meter().name(), Numbers.amount(excess, "Wh")));
    }

    private Table<Row> table(List<Row> rows) {
        Scale scale = Scale.of(
                "Wh",
                rows.stream()
                        .map(Row::node)
                        .flatMap(TreeView::flowed)
                        .map(Energy::value)
                        .filter(Objects::nonNull)
                        .mapToDouble(value -> value.abs().doubleValue())
                        .max()
                        .orElse(0));
        Table<Row> table = new Table<Row>(say("energy.tree")).inFixedOrder();
        table.column(say("ui.name"), row -> name(row).indented(row.depth()))
                .width(9)
                .stretched();
        table.column(
                        say("meter.role"),
                        row -> Cell.text(
                                row.remainder()
                                        ? null
                                        : MeterForm.name(row.node().meter().role())))
                .width(8)
                .wideOnly();
        table.numbers(say("energy.tree.drawn"), row -> amount(row.drawn(), scale))
                .width(6);
        table.numbers(
                        say("energy.tree.fed"),
                        row -> row.remainder()
                                ? Cell.text(null)
                                : amount(row.node().fed(), scale))
                .width(6);
        table.numbers(
                        say("meter.powerNow"),
                        row -> row.remainder()
                                ? Cell.text(null)
                                : present.power(row.node().meter()))
                .wideOnly();
        table.column(say("energy.known"), TreeView::caveat).width(14).wideOnly();
        return table;
    }

    /** Where nothing was fed, that need not be read before its row shows. */
    private static Stream<Energy> flowed(Node node) {
        return node.meter().role() == MeterRole.LOAD && node.net().equals(node.drawn())
                ? Stream.of(node.drawn())
                : Stream.of(node.drawn(), node.fed());
    }

    /** In the MWh of a large site’s main meter a room would show as nothing, so then each amount has its own scale. */
    private static Cell amount(@Nullable Energy energy, Scale common) {
        BigDecimal value = energy == null ? null : energy.value();
        return Amounts.cell(
                energy, value == null || common.divisor() <= 1000 ? common : Scale.of("Wh", value.doubleValue()));
    }

    private static Cell name(Row row) {
        return row.remainder()
                ? Cell.text(say("energy.tree.unmetered"))
                : MeterView.link(row.node().meter());
    }

    private static Cell caveat(Row row) {
        return Cell.text(Amounts.known(
                        row.remainder()
                                ? Objects.requireNonNull(row.drawn())
                                : row.node().net()))
                .wrapping();
    }

    private static Card noMeters() {
        return new Card(new EmptyState(VaadinIcon.SITEMAP, say("meter.list.none"), say("meter.list.none.advice")));
    }
}
