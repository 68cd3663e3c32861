package org.wattledger.polling;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.wattledger.message.Message;
import org.wattledger.modbus.ModbusException;
import org.wattledger.modbus.Request;
import org.wattledger.modbus.Transport;
import org.wattledger.profile.Acquisition;
import org.wattledger.profile.Block;
import org.wattledger.profile.Poll;
import org.wattledger.profile.Quantity;
import org.wattledger.profile.ReadingValues;
import org.wattledger.readings.Reading;

/**
 * The polls of one meter, a request at a time, on the worker's thread.
 *
 * <p>A reading carries its poll's tick when the first reply came close to it, and the time of that reply otherwise. A
 * poll that drags on is cut into several readings, so that no value's time is far from the moment when it was read.
 */
final class PolledMeter {

    private static final long MAX_READING_SPAN_MS = 2000;
    private static final long NONE = Long.MIN_VALUE;

    private final Assignment assignment;
    private final Target target;
    private final Timetable timetable;
    private final Acquisition acquisition;
    private final Clock clock;
    private final Consumer<Reading> readings;
    private final Consumer<PollReport> reports;
    private final Set<Quantity> emitted = new HashSet<>();

    private long due;
    private int silentPolls;
    private long tick;
    private long stamp;
    private long lastStamp = NONE;
    private boolean answered;
    private int tries;
    private int requests;
    private long exchangeNanos;
    private @Nullable Message refusal;

    /** The first poll is due at once. */
    PolledMeter(
            Assignment assignment,
            Transport transport,
            Clock clock,
            Consumer<Reading> readings,
            Consumer<PollReport> reports) {
        this.assignment = assignment;
        this.clock = clock;
        this.readings = readings;
        this.reports = reports;
        target = new Target(assignment.unit(), assignment.profile().pacing());
        timetable = new Timetable(assignment.interval().toMillis());
        acquisition = assignment.profile().acquire(assignment.options(), transport, assignment.meterId());
        due = clock.millis();
    }

    Assignment assignment() {
        return assignment;
    }

    Target target() {
        return target;
    }

    long due() {
        return due;
    }

    boolean silent() {
        return silentPolls > 0;
    }

    /** Reads everything anew and at once, as is due after the meter's settings were written. */
    void refresh() {
        acquisition.refresh();
        silentPolls = 0;
        due = clock.millis();
    }

    void clockWentBack(long now) {
        due = Math.min(due, timetable.tickAfter(now));
        lastStamp = NONE;
    }

    void begin(long now) {
        tick = Math.min(now, Math.max(due, timetable.tickUpTo(now)));
        stamp = NONE;
        answered = false;
        tries = 0;
        requests = 0;
        exchangeNanos = 0;
        refusal = null;
        emitted.clear();
        acquisition.start(Instant.ofEpochMilli(tick));
    }

    /** Sends the poll's next request, and says whether more are to come. */
    boolean step(Line line) {
        Block block = acquisition.next();
        Message error =
                block == null ? null : read(line, Request.read(block.function(), block.address(), block.count()));
        if (error == null && acquisition.next() != null) {
            return true;
        }
        finish(error);
        return false;
    }

    /** Ends the poll here, and keeps what it has read. */
    void abandon() {
        emit(acquisition.finish().values());
    }

    /** Returns the error that ends the poll, if there is one. */
    private @Nullable Message read(Line line, Request request) {
        long start = line.now();
        try {
            int[] registers = line.send(target, request);
            advanceStamp(clock.millis());
            acquisition.answered(registers);
        } catch (ModbusException e) {
            if (Line.worthRepeating(request, e, ++tries)) {
                return null;
            }
            if (!e.failure().fromUnit()) {
                acquisition.interrupted();
                return e.reason();
            }
            refusal = refusal == null ? e.reason() : refusal;
            acquisition.refused(e.code());
        } finally {
            requests++;
            exchangeNanos += line.now() - start;
        }
        answered = true;
        tries = 0;
        return null;
    }

    private void advanceStamp(long now) {
        if (stamp == NONE) {
            stamp = timetable.close(tick, now) && tick > lastStamp ? tick : Math.max(now, lastStamp + 1);
        } else if (Math.abs(now - stamp) > MAX_READING_SPAN_MS) {
            ReadingValues soFar = acquisition.soFar();
            emit(soFar);
            emitted.addAll(soFar.keySet());
            stamp = now;
        }
    }

    private void emit(ReadingValues values) {
        ReadingValues fresh = emitted.isEmpty() ? values : values.without(emitted);
        if (!fresh.isEmpty()) {
            readings.accept(new Reading(assignment.meterId(), Instant.ofEpochMilli(stamp), fresh));
            lastStamp = stamp;
        }
    }

    private void finish(@Nullable Message failure) {
        Poll poll = acquisition.finish();
        emit(poll.values());
        long now = clock.millis();
        long next = timetable.tickAfter(Math.min(tick, now));
        boolean late = answered && now - due > timetable.intervalMs();
        silentPolls = answered ? 0 : Math.min(silentPolls + 1, Short.MAX_VALUE);
        due = answered ? next : timetable.tickAfterSilence(now, silentPolls);
        Message error = failure;
        if (error == null && poll.values().isEmpty()) {
            error = refusal == null ? Message.of("polling.noValues", assignment.unit()) : refusal;
        }
        Duration lineTime = Duration.ofNanos(exchangeNanos);
        Duration ownTime = lineTime.plusNanos(target.pacing().sameUnit().toNanos() * requests);
        reports.accept(new PollReport(assignment, poll, error, late, lineTime, ownTime));
    }

    /** After a fault of the program's own, so that it cannot make the worker spin. */
    void postpone() {
        due = timetable.tickAfterSilence(clock.millis(), ++silentPolls);
    }
}
