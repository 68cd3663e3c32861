package org.wattledger.bench;

import static java.util.Objects.requireNonNull;

import io.micrometer.core.instrument.MeterRegistry;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.wattledger.database.Troubles;
import org.wattledger.inventory.Meter;
import org.wattledger.inventory.Site;
import org.wattledger.readings.Compaction;
import org.wattledger.readings.Readings;
import org.wattledger.readings.Span;

/**
 * Polls many meters each second, takes what they answered through roll-ups, ledger and compaction, and checks that every
 * value is stored.
 */
@Singleton
final class LoadRun {

    /** Each cost is per million values. Only a run of some minutes has a quarter-hour's closing within its polling. */
    record Outcome(Cpu polling, Cpu lastClosing, Cpu compaction, boolean complete) {}

    private final Rig rig;
    private final Past past;
    private final Readings readings;
    private final Compaction compaction;
    private final Troubles troubles;
    private final MeterRegistry metrics;

    LoadRun(Rig rig, Past past, Readings readings, Compaction compaction, Troubles troubles, MeterRegistry metrics) {
        this.rig = rig;
        this.past = past;
        this.readings = readings;
        this.compaction = compaction;
        this.troubles = troubles;
        this.metrics = metrics;
    }

    Outcome run(RemoteBank bank, int count, boolean withPast, int warmUpSeconds, int seconds) {
        Site site = rig.site();
        List<Meter> meters = rig.polled(site, bank, count, 1);
        if (withPast) {
            past.give(site, meters);
        }
        rig.poll(site, true);
        Rig.pause(warmUpSeconds);
        // Between two rounds of polls, so that whole rounds are counted.
        Rig.pause((1950 - System.currentTimeMillis() % 1000) % 1000 / 1000.0);

        Instant from = Instant.now();
        Cpu before = rig.cpu();
        double pollsBefore = count("polls");
        double troubledBefore = count("polls.late") + count("polls.failed");
        Rig.pause(seconds - Duration.between(from, Instant.now()).toMillis() / 1000.0);
        double polls = count("polls") - pollsBefore;
        double onTime = polls - (count("polls.late") + count("polls.failed") - troubledBefore);
        Cpu polled = rig.cpu();
        long quarters = Duration.between(Span.quarterOf(from), Instant.now()).dividedBy(Span.QUARTER_HOUR);
        rig.poll(site, false);
        double values = polls * NoisyMeter.VALUES.size();
        Rig.say(
                "Load: %d meters at 1 s for %d s, %.0f values a second; quarter-hours closed meanwhile: %d",
                count, seconds, values / seconds, quarters);
        Rig.say("  polls on time: %.3f %%", 100 * Math.min(1, onTime / count / seconds));
        Rig.say("  while polling: %s", polled.perMillion(before, values));

        do {
            Rig.pause(3);
        } while (troubles.now().stream().anyMatch(trouble -> trouble.key().equals("readings.spooled")));
        rig.closeRunningQuarter(meters);
        Cpu derived = rig.cpu();
        Rig.say("  closing the running quarter-hour, on top: %s", derived.perMillion(polled, values));
        Instant nextHour = Instant.now().truncatedTo(ChronoUnit.HOURS).plus(Duration.ofHours(1));
        meters.forEach(meter -> compaction.compact(meter.id(), nextHour));
        Cpu compacting = rig.cpu().perMillion(derived, values);
        Rig.say("  compaction, on top: %s", compacting);
        boolean complete = verify(bank, meters);
        rig.discardReadings();
        return new Outcome(polled.perMillion(before, values), derived.perMillion(polled, values), compacting, complete);
    }

    private boolean verify(RemoteBank bank, List<Meter> meters) {
        Map<Integer, List<Tally>> answered = new HashMap<>();
        Tally allAnswered = Tally.NONE;
        Tally allStored = Tally.NONE;
        int differing = 0;
        for (Meter meter : meters) {
            Meter.Polling polling = requireNonNull(meter.polling());
            Tally sent =
                    answered.computeIfAbsent(rig.portOf(polling), bank::tallies).get(polling.unitId());
            Tally stored = Tally.stored(readings, meter.id());
            allAnswered = allAnswered.and(sent);
            allStored = allStored.and(stored);
            differing += sent.equals(stored) ? 0 : 1;
        }
        Rig.say(
                "  stored: %d of %d values answered; meters whose checksum differs: %d",
                allStored.values(), allAnswered.values(), differing);
        return differing == 0;
    }

    private double count(String name) {
        return metrics.get("wattledger." + name).counter().count();
    }
}
