package org.wattledger.meterlog.upm209;

import static java.util.Objects.requireNonNull;

import java.time.Clock;
import java.time.Instant;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.wattledger.message.Refusal;
import org.wattledger.modbus.ModbusException;

/**
 * What a meter says of its logs at one moment. Reading it changes nothing.
 *
 * @param aheadSeconds how far its clock is ahead of UTC
 */
public record Memory(
        Installation installation,
        Instant readAt,
        long aheadSeconds,
        boolean clockLost,
        Recording recording,
        Map<LogKind, Extent> logs) {

    public static final int CLOCK = 0x204A;

    private static final int QUARTER_HOUR = 900;
    private static final int MOST_DRIFT = 300;
    private static final int CLOCK_LOST_BIT = 4;

    /** The clock is read before the logs' states, so that a clock that is set in between comes with a stopped log. */
    public static Memory read(Sender meter, Clock clock) throws ModbusException {
        int[] identity = meter.read(Installation.IDENTITY, 30);
        Installation installation = Installation.of(identity, meter.read(Installation.INPUTS, 18));
        if (!installation.known()) {
            throw Refusal.conflict(null, "log.foreign", installation.model());
        }
        long shown = Words.pair(meter.read(CLOCK, 2), 0);
        Instant now = clock.instant();
        int[] values = meter.read(LogKind.VALUES.extentAddress(), Extent.WORDS + 4);
        Recording.Mode mode = Words.pair(values, 8) == 1 ? Recording.Mode.FILL : Recording.Mode.RING;
        int period = Words.small(values, 10);
        Map<LogKind, Extent> logs = new EnumMap<>(Map.of(LogKind.VALUES, Extent.of(values, 0)));
        Recording recording = new Recording(mode, 60 * period, List.of(), 0);
        if (installation.enhanced()) {
            int positions = 2 * Recording.POSITIONS;
            int[] rest = meter.read(Recording.FIRST_POSITION, positions + Extent.WORDS + 2);
            List<Integer> codes = IntStream.range(0, Recording.POSITIONS)
                    .mapToObj(i -> Words.small(rest, 2 * i))
                    .filter(code -> code != 0)
                    .toList();
            recording = new Recording(mode, period, codes, 60 * Words.small(rest, positions + Extent.WORDS));
            logs.put(LogKind.COUNTERS, Extent.of(rest, positions));
        }
        return new Memory(
                installation, now, shown - now.getEpochSecond(), (identity[29] & CLOCK_LOST_BIT) != 0, recording, logs);
    }

    /** The zone that the clock was set to: a whole quarter-hour when it is near one, and otherwise all that it is ahead. */
    public long offsetSeconds() {
        long rounded = Math.round((double) aheadSeconds / QUARTER_HOUR) * QUARTER_HOUR;
        return Math.abs(aheadSeconds - rounded) <= MOST_DRIFT ? rounded : aheadSeconds;
    }

    public Extent extent(LogKind kind) {
        return requireNonNull(logs.get(kind));
    }

    /** A log that has been turned off may still hold records, whose spacing then tells. */
    public int periodSeconds(LogKind kind) {
        Extent log = extent(kind);
        if (recording.periodOf(kind) > 0) {
            return recording.periodOf(kind);
        }
        return log.count() < 2 ? 1 : (int) Math.max(1, (log.last() - log.first()) / (log.count() - 1));
    }

    /** The parameters in each record of the log of values. */
    public List<Integer> valueCodes() {
        return installation.enhanced() ? recording.codes() : Parameters.ofBasic(installation);
    }
}
