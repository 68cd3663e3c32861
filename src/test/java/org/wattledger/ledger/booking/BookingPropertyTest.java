package org.wattledger.ledger.booking;

import static org.assertj.core.api.Assertions.assertThat;
import static org.wattledger.ledger.booking.PaperLedger.at;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.wattledger.ledger.slot.Slots;

class BookingPropertyTest {

    private static final int SEEDS = Integer.getInteger("seeds", 10);

    @Test
    void whateverTheFaultsSlotsSumToTheCountedEnergyAndNoneIsNegative() {
        for (int seed = 0; seed < 4 * SEEDS; seed++) {
            FaultyMeter meter = new FaultyMeter(new Random(seed), 2000);
            PaperLedger ledger = new PaperLedger().maxPowerW(meter.maxPowerW);
            meter.polls.forEach(poll -> store(ledger, poll, meter.withPower));
            ledger.book();

            assertThat(ledger.totalMilli()).as("seed %d", seed).isEqualTo(meter.countedMilli);
            assertThat(ledger.booked.values())
                    .as("seed %d", seed)
                    .allMatch(slot -> slot.milli() >= 0 && slot.coveredMillis() <= Slots.MILLIS);
        }
    }

    @Test
    void aSoundMeterLosesNothingHoweverJerkyItsLoadAndItsRegister() {
        for (int seed = 0; seed < 6 * SEEDS; seed++) {
            Random random = new Random(seed);
            int peakW = List.of(500, 20_000, 90_000).get(random.nextInt(3));
            int seconds = List.of(1, 10, 60, 900).get(random.nextInt(4));
            int pollsPerRefresh = seconds > 60 ? 1 : List.of(1, 1, 3, 15).get(random.nextInt(4));
            double unit = List.of(0.1, 1.0, 62.5, 100.0, 1000.0).get(random.nextInt(5));
            int pollsPerLoad = List.of(2, 30, 500).get(random.nextInt(3));
            boolean withPower = random.nextBoolean();
            PaperLedger ledger = new PaperLedger().maxPowerW(random.nextBoolean() ? peakW * 23L / 20 : 0);
            double truth = random.nextBoolean() ? 0 : random.nextDouble() * 1e9;
            double shown = truth;
            double watts = 0;
            for (int poll = 0; poll < 3000; poll++) {
                shown = poll % pollsPerRefresh == 0 ? truth : shown;
                double minute = (poll * seconds + random.nextDouble() * 0.3) / 60;
                ledger.count(minute, Math.floor(shown / unit) * unit);
                if (withPower) {
                    ledger.power(minute, watts);
                }
                watts = random.nextInt(pollsPerLoad) > 0
                        ? watts
                        : peakW * List.of(0.0, 0.0, 0.01, 0.5, 1.0).get(random.nextInt(5));
                truth += watts * seconds / 3600;
            }
            ledger.book();

            assertThat(ledger.verdicts()).as("seed %d", seed).isSubsetOf(Verdict.STALL);
            assertThat(ledger.totalMilli())
                    .as("seed %d", seed)
                    .isEqualTo(ledger.rawCounts.lastEntry().getValue()
                            - ledger.rawCounts.firstEntry().getValue());
        }
    }

    @Test
    void whateverTheOrderOfArrivalTheLedgerEqualsARebuild() {
        for (int seed = 0; seed < SEEDS; seed++) {
            Random random = new Random(seed);
            FaultyMeter meter = new FaultyMeter(random, 3000);
            PaperLedger ledger = new PaperLedger().maxPowerW(meter.maxPowerW);
            List<List<FaultyMeter.Poll>> batches = batches(meter.polls, random);
            if (seed % 2 == 0) {
                Collections.shuffle(batches, random);
            }
            batches.add(batches.get(random.nextInt(batches.size())));
            for (List<FaultyMeter.Poll> batch : batches) {
                batch.forEach(poll -> store(ledger, poll, meter.withPower));
                ledger.book(new Window(
                        batch.get(0).time(), batch.get(batch.size() - 1).time() + 1));
                if (random.nextInt(20) == 0) {
                    assertEqualsRebuild(ledger, seed);
                }
            }
            assertEqualsRebuild(ledger, seed);
        }
    }

    @Test
    void afterAnyCorrectionOrRulingTheLedgerEqualsARebuild() {
        for (int seed = 0; seed < SEEDS; seed++) {
            Random random = new Random(seed);
            FaultyMeter meter = new FaultyMeter(random, 3000);
            PaperLedger ledger = new PaperLedger().maxPowerW(meter.maxPowerW);
            meter.polls.forEach(poll -> store(ledger, poll, meter.withPower));
            ledger.log = seed % 2 == 0 ? Shape.NONE : log(meter.polls, random);
            ledger.book();
            for (int change = 0; change < 6; change++) {
                meddle(ledger, meter.polls.get(random.nextInt(meter.polls.size())), random);
                assertEqualsRebuild(ledger, seed);
            }
        }
    }

    @Test
    void anUpdateReadsDaysOfDigestHoweverLongTheHistory() {
        for (int wattHours : new int[] {0, 17}) {
            PaperLedger ledger = new PaperLedger();
            for (int poll = 0; poll < 100 * 480; poll++) {
                ledger.count(poll * 3.0, poll % 5000 == 7 ? 0 : 9e6 + poll * wattHours);
            }
            ledger.book().mostCountsRead = 0;

            ledger.count(100 * 1440, 9e6 + 48_000.0 * wattHours).book(new Window(at(100 * 1440), at(100 * 1440) + 1));

            assertThat(ledger.mostCountsRead).isLessThan(7 * 96 * 4);
        }
    }

    private static void meddle(PaperLedger ledger, FaultyMeter.Poll poll, Random random) {
        Window changed = new Window(poll.time(), poll.time() + 1 + random.nextLong(Window.DAY));
        Notes notes = ledger.notes;
        switch (random.nextInt(6)) {
            case 0 -> ledger.rawCounts.subMap(changed.start(), changed.end()).clear();
            case 1 -> ledger.rawPower.subMap(changed.start(), changed.end()).clear();
            case 2 -> ledger.rawCounts.subMap(changed.start(), changed.end()).replaceAll((time, value) -> poll.value());
            case 3 -> {
                long shift = Math.round(random.nextGaussian() * Math.pow(10, 4 + random.nextInt(8)));
                ledger.rawCounts.subMap(changed.start(), changed.end()).replaceAll((time, value) -> value + shift);
            }
            case 4 -> {
                Notes.Replacement replacement =
                        new Notes.Replacement(poll.time(), poll.value(), random.nextBoolean() ? null : 0L);
                ledger.notes = new Notes(notes.rulings(), List.of(replacement), notes.serialChanges());
                notes.replacements().forEach(old -> rebook(ledger, old.time()));
                rebook(ledger, poll.time());
                return;
            }
            default -> {
                for (Finding finding : ledger.findings.stream()
                        .filter(any -> any.after().time() > poll.time())
                        .limit(1)
                        .toList()) {
                    Verdict verdict = List.of(Verdict.values()).get(random.nextInt(Verdict.values().length));
                    Notes.Ruling ruling = new Notes.Ruling(
                            finding.before().time(), finding.after().time(), verdict);
                    ledger.notes = new Notes(List.of(ruling), notes.replacements(), notes.serialChanges());
                    notes.rulings().forEach(old -> rebook(ledger, old.after()));
                    rebook(ledger, ruling.after());
                }
                return;
            }
        }
        ledger.book(changed);
    }

    /** Records of 70 minutes, so that they straddle slots, midnights and the ends of gaps. */
    private static Shape log(List<FaultyMeter.Poll> polls, Random random) {
        long length = 70 * 60_000;
        long last = polls.get(polls.size() - 1).time();
        return new Shape(LongStream.iterate(polls.get(0).time(), start -> start < last, start -> start + length)
                .mapToObj(start -> new Stretch(start, start + length, random.nextInt(5_000_000)))
                .toList());
    }

    private static void rebook(PaperLedger ledger, long time) {
        ledger.keep(Booking.after(new Window(time, time + 1), null, ledger));
    }

    private static List<List<FaultyMeter.Poll>> batches(List<FaultyMeter.Poll> polls, Random random) {
        List<List<FaultyMeter.Poll>> batches = new ArrayList<>();
        int first = 0;
        while (first < polls.size()) {
            int end = Math.min(polls.size(), first + 1 + random.nextInt(random.nextBoolean() ? 3 : 200));
            batches.add(polls.subList(first, end));
            first = end;
        }
        return batches;
    }

    private static void store(PaperLedger ledger, FaultyMeter.Poll poll, boolean withPower) {
        ledger.rawCounts.put(poll.time(), poll.value());
        if (withPower) {
            ledger.rawPower.put(poll.time(), poll.milliwatts());
        }
    }

    private static void assertEqualsRebuild(PaperLedger ledger, int seed) {
        PaperLedger rebuilt = ledger.rebuilt();
        assertThat(ledger.findings).as("seed %d", seed).isEqualTo(rebuilt.findings);
        assertThat(Stream.concat(ledger.booked.keySet().stream(), rebuilt.booked.keySet().stream())
                        .filter(start -> !Objects.equals(ledger.booked.get(start), rebuilt.booked.get(start)))
                        .findFirst())
                .as("the first slot that differs, with seed %d", seed)
                .isEmpty();
    }
}
