package org.wattledger.polling;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.wattledger.message.Message;
import org.wattledger.modbus.Exchange;
import org.wattledger.modbus.Failure;
import org.wattledger.polling.BusDiagnostics.FramePair;
import org.wattledger.polling.BusDiagnostics.UnitTraffic;

/** Keeps count of what passes on one bus, cheaply enough to be always on. */
final class BusTraffic {

    private static final int FRAMES_KEPT = 40;
    private static final int LOAD_WINDOW_SECONDS = 60;
    private static final int POLLS_AVERAGED = 20;
    private static final HexFormat HEX = HexFormat.ofDelimiter(" ").withUpperCase();

    private record Logged(long timeMs, Exchange exchange) {}

    private static final class Tally {
        long requests;
        long errors;
        long replies;
        long totalNanos;
        long maxNanos;
        boolean polled;
    }

    /** What one meter's polls take, in seconds, as a running mean. */
    private static final class Cost {
        final Assignment meter;
        int polls;
        double line;
        double own;

        Cost(Assignment meter) {
            this.meter = meter;
        }
    }

    private final Clock clock;
    private final Deque<Logged> frames = new ArrayDeque<>();
    private final Map<Integer, Tally> units = new TreeMap<>();
    private final Map<Failure, Long> errors = new EnumMap<>(Failure.class);
    private final Map<Long, Cost> costs = new HashMap<>();
    private final long[] busyNanos = new long[LOAD_WINDOW_SECONDS];
    private long busySecond;
    private Instant since;
    private long polls;
    private long latePolls;

    BusTraffic(Clock clock) {
        this.clock = clock;
        since = Instant.ofEpochMilli(clock.millis());
    }

    synchronized void clear() {
        frames.clear();
        units.clear();
        errors.clear();
        costs.clear();
        Arrays.fill(busyNanos, 0);
        polls = 0;
        latePolls = 0;
        since = Instant.ofEpochMilli(clock.millis());
    }

    synchronized void exchanged(Exchange exchange) {
        long now = clock.millis();
        long nanos = exchange.took().toNanos();
        if (frames.size() == FRAMES_KEPT) {
            frames.removeLast();
        }
        frames.addFirst(new Logged(now, exchange));
        advanceWindow(now);
        busyNanos[Math.floorMod(busySecond, LOAD_WINDOW_SECONDS)] += exchange.sent().length == 0 ? 0 : nanos;
        Tally unit = tally(exchange.unit());
        unit.requests++;
        Failure failure = exchange.failure();
        if (failure != null) {
            // A doubtful reply is asked for again, also on a sound line: it is no fault of the unit.
            unit.errors += failure == Failure.AMBIGUOUS ? 0 : 1;
            errors.merge(failure, 1L, Long::sum);
        }
        if ((failure == null && exchange.received().length > 0) || failure == Failure.REFUSED) {
            unit.replies++;
            unit.totalNanos += nanos;
            unit.maxNanos = Math.max(unit.maxNanos, nanos);
        }
    }

    synchronized void polled(PollReport report) {
        polls++;
        latePolls += report.late() ? 1 : 0;
        tally(report.meter().unit()).polled = true;
        Cost cost = costs.get(report.meter().meterId());
        if (report.failed()) {
            forget(report.meter().meterId());
        } else if (cost == null || !cost.meter.equals(report.meter())) {
            // First contact reads everything, and says little about the polls that follow.
            costs.put(report.meter().meterId(), new Cost(report.meter()));
        } else {
            cost.polls = Math.min(cost.polls + 1, POLLS_AVERAGED);
            cost.line += (seconds(report.lineTime()) - cost.line) / cost.polls;
            cost.own += (seconds(report.ownTime()) - cost.own) / cost.polls;
        }
    }

    synchronized void forget(long meterId) {
        costs.remove(meterId);
    }

    synchronized BusDiagnostics diagnostics() {
        long now = clock.millis();
        advanceWindow(now);
        double windowMs = Math.max(1000, Math.min(now - since.toEpochMilli(), 1000 * LOAD_WINDOW_SECONDS));
        double load = Math.min(1, Arrays.stream(busyNanos).sum() / 1e6 / windowMs);
        double demand = costs.values().stream()
                .mapToDouble(cost -> cost.line / seconds(cost.meter.interval()))
                .sum();
        return new BusDiagnostics(
                since,
                thousandths(load),
                thousandths(demand),
                units.values().stream().mapToLong(unit -> unit.requests).sum(),
                polls,
                latePolls,
                new TreeMap<>(errors),
                warnings(demand),
                units.entrySet().stream()
                        .filter(unit -> unit.getValue().polled || unit.getValue().replies > 0)
                        .map(unit -> traffic(unit.getKey(), unit.getValue()))
                        .toList(),
                frames.stream().map(BusTraffic::inHex).toList());
    }

    private List<Message> warnings(double demand) {
        List<Message> warnings = new ArrayList<>();
        if (demand > 1) {
            double round =
                    costs.values().stream().mapToDouble(cost -> cost.line).sum();
            warnings.add(Message.of("polling.overloaded", Math.round(100 * demand), withReserve(round)));
        }
        for (Cost cost : costs.values()) {
            if (cost.own > seconds(cost.meter.interval())) {
                warnings.add(Message.of("polling.tooOften", cost.meter.unit(), withReserve(cost.own)));
            }
        }
        return warnings;
    }

    private static long withReserve(double seconds) {
        return (long) Math.ceil(1.2 * seconds);
    }

    private Tally tally(int unit) {
        return units.computeIfAbsent(unit, key -> new Tally());
    }

    private void advanceWindow(long nowMs) {
        long second = nowMs / 1000;
        if (Math.abs(second - busySecond) >= LOAD_WINDOW_SECONDS) {
            Arrays.fill(busyNanos, 0);
        } else {
            for (long passed = busySecond + 1; passed <= second; passed++) {
                busyNanos[Math.floorMod(passed, LOAD_WINDOW_SECONDS)] = 0;
            }
        }
        busySecond = second;
    }

    private static UnitTraffic traffic(int unitId, Tally unit) {
        return unit.replies == 0
                ? new UnitTraffic(unitId, unit.requests, unit.errors, null, null)
                : new UnitTraffic(
                        unitId, unit.requests, unit.errors, ms(unit.totalNanos / unit.replies), ms(unit.maxNanos));
    }

    private static FramePair inHex(Logged logged) {
        Exchange exchange = logged.exchange();
        return new FramePair(
                Instant.ofEpochMilli(logged.timeMs()),
                exchange.unit(),
                HEX.formatHex(exchange.sent()),
                HEX.formatHex(exchange.received()),
                ms(exchange.took().toNanos()),
                exchange.failure());
    }

    private static double seconds(Duration time) {
        return time.toNanos() / 1e9;
    }

    private static double ms(long nanos) {
        return Math.round(nanos / 1e5) / 10.0;
    }

    private static double thousandths(double share) {
        return Math.round(share * 1000) / 1000.0;
    }
}
