package org.wattledger.ledger;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.wattledger.database.Sql;
import org.wattledger.inventory.Meter;
import org.wattledger.inventory.MeterDraft;
import org.wattledger.inventory.MeterRole;
import org.wattledger.inventory.Meters;
import org.wattledger.inventory.Site;
import org.wattledger.ledger.MeterTree.Node;
import org.wattledger.ledger.slot.Coverage;
import org.wattledger.ledger.slot.Energy;
import org.wattledger.ledger.slot.Quality;
import org.wattledger.ledger.slot.SlotSum;
import org.wattledger.ledger.slot.Slots;
import org.wattledger.reach.Reaches;
import org.wattledger.readings.Span;
import org.wattledger.testing.Fixtures;

/** What goes by stored and kept totals is set against the same worked out from every slot. */
@QuarkusTest
class QuickListsTest {

    private static final Instant START = Instant.parse("2025-05-01T00:00:00Z");
    private static final int DAYS = 8;

    @Inject
    Fixtures fixtures;

    @Inject
    Meters meters;

    @Inject
    MeterTree tree;

    @Inject
    DataQuality quality;

    @Inject
    Ledger ledger;

    @Inject
    Flows flows;

    @Inject
    SlotWriter writer;

    @Inject
    Reaches reaches;

    @Inject
    Sql sql;

    private final Random random = new Random(Long.getLong("lists.seed", 5));

    @Test
    void theTreeCoverageAndTotalsAreThoseOfTheSlotsAfterEveryBooking() {
        Site site = plant();
        List<Meter> real = meters.ofSite(site.id()).stream()
                .filter(meter -> !meter.virtual())
                .toList();
        for (Meter meter : real) {
            book(meter, Counter.ACTIVE_IMPORT, days(0, DAYS), 0);
        }
        Span span = days(0, DAYS);
        List<Node> seen = new ArrayList<>();

        for (int round = 0; round < Integer.getInteger("lists.rounds", 40); round++) {
            seen.addAll(assertAsFromSlots(site, span));
            for (int booking = 0; booking < 3; booking++) {
                int first = random.nextBoolean() ? DAYS - 1 : random.nextInt(DAYS);
                book(
                        real.get(random.nextInt(real.size())),
                        Counter.ACTIVE_IMPORT,
                        days(first, random.nextInt(3) == 0 ? DAYS - first : 1),
                        random.nextInt(12));
            }
            // Mostly the same span again, so that totals are kept across the bookings.
            span = round % 3 == 2 ? anySpan() : span;
        }

        assertThat(seen.stream().filter(node -> node.remainder() != null))
                .anyMatch(node -> node.remainder().coverage() == 1)
                .anyMatch(node ->
                        node.remainder().coverage() > 0 && node.remainder().coverage() < 1)
                .anyMatch(node -> node.remainder().quality() == Quality.ESTIMATED)
                .anyMatch(Node::childrenExceed)
                .anyMatch(node -> !node.childrenExceed());
    }

    @Test
    void aBookingThatIsRolledBackLeavesNoTotalBehind() {
        Meter meter = fixtures.meter();
        book(meter, Counter.ACTIVE_IMPORT, days(0, DAYS), 0);
        Energy committed = total(meter, days(0, DAYS));

        for (int day : new int[] {1, DAYS - 1}) {
            QuarkusTransaction.begin();
            try {
                book(meter, Counter.ACTIVE_IMPORT, days(day, 1), 0);
                assertThat(total(meter, days(0, DAYS))).isNotEqualTo(committed);
            } finally {
                QuarkusTransaction.rollback();
            }
            assertThat(total(meter, days(0, DAYS))).isEqualTo(committed);
        }
    }

    @Test
    void aBookingOfTheLastDayHasNoEarlierTotalReadAgain() {
        Meter meter = fixtures.meter();
        Span untilNoon = new Span(START, days(DAYS - 1, 1).from().plus(Duration.ofHours(12)));
        book(meter, Counter.ACTIVE_IMPORT, days(0, DAYS), 0);
        total(meter, untilNoon);
        sql.update(
                "DELETE FROM ledger_day WHERE meter_id = ? AND day < ?",
                meter.id(),
                days(DAYS - 2, 1).from());

        book(meter, Counter.ACTIVE_IMPORT, days(DAYS - 1, 1), 0);

        assertThat(total(meter, untilNoon).coverage()).isEqualTo(1);
    }

    private Energy total(Meter meter, Span span) {
        return ledger.totals(List.of(meter), Counter.ACTIVE_IMPORT, span).get(meter.id());
    }

    /** Answers all nodes of the tree. */
    private List<Node> assertAsFromSlots(Site site, Span span) {
        List<Meter> present = tree.present(site, span);
        Map<Long, Flows.Flow> flowOf = new HashMap<>();
        flows.forEach(present, span, (meter, flow) -> flowOf.put(meter.id(), flow));
        List<Node> nodes =
                tree.of(site, span).stream().flatMap(QuickListsTest::flat).toList();
        assertThat(nodes).map(Node::meter).containsExactlyInAnyOrderElementsOf(present);
        for (Node node : nodes) {
            Meter meter = node.meter();
            Flows.Flow flow = flowOf.get(meter.id());
            Slots fed = meter.role() == MeterRole.LOAD && !meter.virtual()
                    ? ledger.slots(meter, Counter.ACTIVE_EXPORT, span)
                    : flow.fed();
            assertThat(List.of(node.drawn(), node.fed(), node.net()))
                    .containsExactly(
                            flow.drawn().total(), fed.total(), flow.net().total());
            assertRemainder(node, flowOf, span);
        }
        assertThat(quality.of(reaches.everything(), site, span))
                .hasSameSizeAs(present)
                .allSatisfy(one -> assertThat(one.coverage())
                        .isEqualTo(Coverage.of(ledger.slots(one.meter(), one.counter(), span))));
        Map<Long, Energy> totals = new HashMap<>();
        ledger.forEach(present, Counter.ACTIVE_IMPORT, span, (meter, slots) -> totals.put(meter.id(), slots.total()));
        assertThat(ledger.totals(present, Counter.ACTIVE_IMPORT, span)).isEqualTo(totals);
        return nodes;
    }

    private static void assertRemainder(Node node, Map<Long, Flows.Flow> flowOf, Span span) {
        Slots net = flowOf.get(node.meter().id()).net();
        SlotSum sum = new SlotSum(span);
        sum.add(net, BigDecimal.ONE);
        for (Node child : node.children()) {
            sum.addDuring(
                    new Span(span.from(), MeterTree.end(child.meter())),
                    flowOf.get(child.meter().id()).net(),
                    -1);
        }
        Slots left = sum.slots();
        long unmetered = 0;
        long passed = 0;
        for (int i = 0; i < left.size(); i++) {
            unmetered += node.meter().role() == MeterRole.GENERATION ? -left.milli(i) : left.milli(i);
            passed += left.known(i) ? Math.abs(net.milli(i)) : 0;
        }
        boolean parent = !node.children().isEmpty();
        assertThat(node.remainder()).isEqualTo(parent ? left.total() : null);
        assertThat(node.childrenExceed()).isEqualTo(parent && unmetered < -0.02 * passed);
    }

    private static Stream<Node> flat(Node node) {
        return Stream.concat(Stream.of(node), node.children().stream().flatMap(QuickListsTest::flat));
    }

    /** Floors of rooms, beside a generator, a load that feeds, a virtual meter and one that is archived on the way. */
    private Site plant() {
        Site site = fixtures.site("UTC");
        Meter main = add(site, null, MeterRole.GRID);
        Meter floor = main;
        Meter room = main;
        for (int rooms = 1; rooms <= 3; rooms++) {
            floor = add(site, main, MeterRole.LOAD);
            for (int i = 0; i < rooms; i++) {
                room = add(site, floor, MeterRole.LOAD);
            }
        }
        Meter gone = add(site, floor, MeterRole.LOAD);
        sql.update(
                "UPDATE meter SET archived_at = ? WHERE id = ?",
                days(3, 1).from().plusSeconds(4000),
                gone.id());
        // The rename has the inventory read the meter again.
        meters.update(gone.id(), draft -> draft.name = Fixtures.name());
        Meter term = room;
        fixtures.meter(site, draft -> {
            draft.parentId = main.id();
            draft.terms = List.of(new MeterDraft.TermDraft(term.id(), new BigDecimal("0.3")));
        });
        Meter apart = add(site, null, MeterRole.LOAD);
        add(site, apart, MeterRole.LOAD);
        book(add(site, apart, MeterRole.LOAD), Counter.ACTIVE_EXPORT, days(2, DAYS - 2), 0);
        book(add(site, main, MeterRole.GENERATION), Counter.ACTIVE_EXPORT, days(0, DAYS), 1);
        Slots idle = Slots.over(days(1, 3));
        idle.bookMeasured(0, idle.size(), new long[idle.size()], 0);
        sql.transaction(() -> writer.write(term.id(), Map.of(Counter.ACTIVE_EXPORT, idle)));
        add(site, null, MeterRole.LOAD);
        return site;
    }

    private Meter add(Site site, Meter parent, MeterRole role) {
        return fixtures.meter(site, draft -> {
            draft.role = role;
            draft.parentId = parent == null ? null : parent.id();
        });
    }

    /** Measured throughout, but for flaws 1 to 6, which touch a stretch or, for 5 and 6, slots here and there. */
    private void book(Meter meter, Counter counter, Span days, int flaw) {
        Slots slots = Slots.over(days);
        int from = random.nextInt(slots.size());
        int to = random.nextBoolean() ? slots.size() : from + 1 + random.nextInt(30);
        for (int i = 0; i < slots.size(); i++) {
            int here = (flaw >= 5 ? random.nextInt(25) == 0 : i >= from && i < to) ? flaw : 0;
            if (here != 3 && here != 5) {
                slots.book(
                        i,
                        random.nextInt(1_000_000),
                        here == 4 || here == 6 ? Slots.MILLIS - random.nextInt(120_000) : Slots.MILLIS,
                        here == 1 ? Quality.ESTIMATED : here == 2 ? Quality.LOGGED : Quality.MEASURED);
            }
        }
        sql.transaction(() -> writer.write(meter.id(), Map.of(counter, slots)));
    }

    /** Of whole days or not, and at times beyond what is booked. */
    private Span anySpan() {
        int first = random.nextInt(DAYS - 2);
        Span days = days(first, 1 + random.nextInt(DAYS + 1 - first));
        return random.nextInt(4) == 0
                ? days
                : new Span(
                        days.from().minusSeconds(random.nextInt(7200)),
                        days.to().minusSeconds(random.nextInt(80_000)));
    }

    private static Span days(int first, int count) {
        return new Span(START.plus(Duration.ofDays(first)), START.plus(Duration.ofDays(first + count)));
    }
}
