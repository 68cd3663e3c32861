package org.wattledger.simulator;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.nio.ByteBuffer;
import java.time.Clock;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wattledger.meterlog.LogMeters;
import org.wattledger.meterlog.upm209.CounterColumns;
import org.wattledger.meterlog.upm209.Extent;
import org.wattledger.meterlog.upm209.Installation;
import org.wattledger.meterlog.upm209.LogKind;
import org.wattledger.meterlog.upm209.LogRecord;
import org.wattledger.meterlog.upm209.Memory;
import org.wattledger.meterlog.upm209.Parameters;
import org.wattledger.meterlog.upm209.Recording;
import org.wattledger.meterlog.upm209.Transfer;
import org.wattledger.meterlog.upm209.ValueColumns;
import org.wattledger.meterlog.upm209.Words;
import org.wattledger.modbus.Responder;
import org.wattledger.modbus.Transport;
import org.wattledger.profile.Profile;
import org.wattledger.profile.Quantity;

/**
 * A stand-in for a UPM209 ENH with its two logs. They start as full rings with the recommended settings. A record is
 * worked out from the plant when it is asked for, so the logs also cover the time in which nothing was running.
 */
public final class Logbook implements Responder {

    private static final int READ = 3;
    private static final int WRITE = 16;

    private static final int HEADER = 5;
    private static final int WIRING = 0x203C;
    private static final int JUNK = 0xFFFF;

    private final StandIn standIn;
    private final Plant plant;
    private final Circuit circuit;
    private final Clock clock;
    private final int maxRead;
    private final Map<Integer, Integer> settings = new HashMap<>();
    private final Map<LogKind, Tape> tapes = new EnumMap<>(LogKind.class);

    /** The time that the stand-in takes for now, while it is asked for past counters. */
    private @Nullable Instant past;

    private LogKind prepared = LogKind.VALUES;
    private Extent unread = new Extent(0, 0, 0, false, false);
    private int cursor;
    private int[] lastBlock = {};

    private Logbook(Profile profile, int number, Plant plant, Circuit circuit, Transport transport, Clock clock) {
        InstantSource time = () -> requireNonNullElse(past, clock.instant());
        this.standIn = new StandIn(profile, number, plant, circuit, transport, time.withZone(ZoneOffset.UTC));
        this.plant = plant;
        this.circuit = circuit;
        this.clock = clock;
        this.maxRead = profile.maxRegisters(transport);
    }

    /** A stand-in as {@link StandIn} takes it, with logs if its make keeps them. */
    public static Responder around(
            Profile profile, int number, Plant plant, Circuit circuit, Transport transport, Clock clock) {
        if (!LogMeters.keepsLogs(profile)) {
            return new StandIn(profile, number, plant, circuit, transport, clock);
        }
        Logbook meter = new Logbook(profile, number, plant, circuit, transport, clock);
        meter.settings.putAll(
                Recording.recommended(meter.installation(), meter.maxRead).registers(true));
        meter.start(Plant.COMMISSIONED);
        return meter;
    }

    int unit(int installedAs) {
        return standIn.unit(installedAs);
    }

    @Override
    public synchronized byte[] answer(int unit, byte[] request) {
        ByteBuffer fields = ByteBuffer.wrap(Arrays.copyOf(request, Math.max(request.length, HEADER + 5)));
        int address = fields.getChar(1);
        int count = fields.getChar(3);
        if (request[0] == WRITE && count == 2 && request.length == HEADER + 5) {
            return write(request, address, fields.getInt(HEADER + 1));
        }
        if (request[0] != READ && request[0] != 4) {
            return standIn.answer(unit, request);
        }
        if (address == Transfer.NEXT || address == Transfer.REPEAT) {
            int[] words = address == Transfer.NEXT
                    ? next(count)
                    : IntStream.concat(IntStream.of(JUNK), Arrays.stream(lastBlock))
                            .toArray();
            if (count == 0 || words.length != count) {
                return refusal(request);
            }
            ByteBuffer reply =
                    ByteBuffer.allocate(2 + 2 * count).put(request[0]).put((byte) (2 * count));
            Arrays.stream(words).forEach(word -> reply.putChar((char) word));
            return reply.array();
        }
        return withLogRegisters(standIn.answer(unit, request), address, count);
    }

    private byte[] withLogRegisters(byte[] reply, int address, int count) {
        if (reply[0] < 0 || address > Recording.COUNTER_PERIOD || address + count <= LogKind.VALUES.extentAddress()) {
            return reply;
        }
        Map<Integer, Integer> pairs = new HashMap<>(settings);
        tapes.forEach((kind, tape) -> {
            Extent log = tape.at(clock.instant());
            int at = kind.extentAddress();
            pairs.putAll(Map.of(
                    at,
                    log.count(),
                    at + 2,
                    (int) log.first(),
                    at + 4,
                    (int) log.last(),
                    at + 6,
                    (log.recording() ? 1 : 0) | (log.full() ? 2 : 0)));
        });
        pairs.forEach((at, value) -> {
            if (at >= address && at + 2 <= address + count) {
                ByteBuffer.wrap(reply).putInt(2 + 2 * (at - address), value);
            }
        });
        return reply;
    }

    private byte[] write(byte[] request, int address, int value) {
        Instant now = clock.instant();
        List<LogKind> named = Stream.of(LogKind.values())
                .filter(kind -> (value & kind.number()) != 0)
                .toList();
        if (address == Transfer.PREPARE && named.size() == 1) {
            prepared = named.get(0);
            unread = tape(prepared).at(now);
            cursor = 0;
        } else if (address == Transfer.ERASE && !named.isEmpty()) {
            named.forEach(kind -> tapes.put(kind, tape(kind).erasedAt(now)));
        } else if (settings.containsKey(address) && value >= 0 && value <= 3600) {
            settings.put(address, value);
            start(now);
        } else if (address >= Recording.MODE) {
            return refusal(request);
        } else {
            byte[] reply = standIn.answer(1, request);
            boolean rewired = address >= Installation.INPUTS && address <= WIRING;
            if (reply[0] > 0 && (rewired || address == Memory.CLOCK)) {
                tapes.replaceAll((kind, tape) -> (rewired ? tape.erasedAt(now) : tape).stoppedAt(now));
            }
            return reply;
        }
        return Arrays.copyOf(request, HEADER);
    }

    private void start(Instant since) {
        past = clock.instant();
        long ahead = Words.pair(registers(Memory.CLOCK, 2), 0) - past.getEpochSecond();
        past = null;
        boolean ring = setting(Recording.MODE) != 1;
        tapes.put(LogKind.VALUES, new Tape(setting(Recording.PERIOD), 864, ring, ahead, since, null));
        tapes.put(LogKind.COUNTERS, new Tape(60 * setting(Recording.COUNTER_PERIOD), 288, ring, ahead, since, null));
        unread = tape(prepared).at(since);
    }

    /** Empty for a request that the meter refuses. */
    private int[] next(int count) {
        Installation meter = installation();
        List<Quantity> parameters = IntStream.range(0, Recording.POSITIONS)
                .mapToObj(i -> Parameters.quantity(setting(Recording.FIRST_POSITION + 2 * i)))
                .flatMap(Optional::stream)
                .toList();
        CounterColumns counters = CounterColumns.of(meter.wiring(), CounterColumns.Apparent.TOTAL);
        int size = LogRecord.STAMP_WORDS + (prepared == LogKind.VALUES ? 3 * parameters.size() : counters.dataWords());
        if (count % size != 0 || count > maxRead || cursor + count / size > unread.count()) {
            return new int[0];
        }
        Tape tape = tape(prepared);
        IntStream.Builder block = IntStream.builder();
        for (int i = 0; i < count / size; i++, cursor++) {
            long stamp = unread.first() + (long) cursor * tape.periodSeconds();
            Instant end = Instant.ofEpochSecond(stamp - tape.aheadSeconds());
            Arrays.stream(Words.of(stamp)).forEach(block);
            (prepared == LogKind.VALUES ? bands(parameters, meter, end, tape.periodSeconds()) : counts(counters, end))
                    .forEach(block);
        }
        lastBlock = block.build().toArray();
        return lastBlock;
    }

    private IntStream bands(List<Quantity> parameters, Installation meter, Instant end, int seconds) {
        int looks = Math.max(5, seconds / 10);
        List<Sample> samples = IntStream.range(0, looks)
                .mapToObj(i -> plant.sample(circuit, end.minusMillis(500L * seconds * (2L * (looks - i) - 1) / looks)))
                .toList();
        return parameters.stream().flatMapToInt(quantity -> {
            double count = (double) meter.fullScale(quantity) / ValueColumns.COUNTS_IN_FULL_SCALE;
            DoubleSummaryStatistics band = samples.stream()
                    .mapToDouble(sample -> sample.value(quantity) / count)
                    .summaryStatistics();
            return DoubleStream.of(band.getMin(), band.getAverage(), band.getMax())
                    .mapToInt(counts -> (int) Math.round(Math.max(Short.MIN_VALUE, Math.min(Short.MAX_VALUE, counts))));
        });
    }

    /** The lower half of each live counter as it stood then. */
    private IntStream counts(CounterColumns counters, Instant time) {
        past = time;
        int[] live = IntStream.range(0, 4)
                .flatMap(part -> Arrays.stream(registers(CounterColumns.LIVE + 56 * part, part == 3 ? 52 : 56)))
                .toArray();
        past = null;
        return counters.codes().stream()
                .mapToInt(code -> 4 * (code - CounterColumns.FIRST_CODE))
                .flatMap(at -> IntStream.of(live[at + 2], live[at + 3]));
    }

    private Installation installation() {
        return Installation.of(registers(Installation.IDENTITY, 30), registers(Installation.INPUTS, 18));
    }

    private int[] registers(int address, int count) {
        byte[] reply = standIn.answer(
                1,
                ByteBuffer.allocate(HEADER)
                        .put((byte) READ)
                        .putChar((char) address)
                        .putChar((char) count)
                        .array());
        return Arrays.copyOf(
                ByteBuffer.wrap(reply, 2, reply.length - 2)
                        .asCharBuffer()
                        .chars()
                        .toArray(),
                count);
    }

    private int setting(int address) {
        return requireNonNull(settings.get(address));
    }

    private Tape tape(LogKind kind) {
        return requireNonNull(tapes.get(kind));
    }

    private static byte[] refusal(byte[] request) {
        return StandIn.refuse(request[0], StandIn.ILLEGAL_VALUE);
    }
}
