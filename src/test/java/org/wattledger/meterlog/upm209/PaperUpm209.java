package org.wattledger.meterlog.upm209;

import java.nio.ByteBuffer;
import java.time.Clock;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.wattledger.message.Message;
import org.wattledger.modbus.Failure;
import org.wattledger.modbus.ModbusException;
import org.wattledger.modbus.Responder;

/** A UPM209 that holds the registers and records it is given, and refuses what its manual does not allow. */
public final class PaperUpm209 implements Responder {

    /** 2 March 2026, 00:00. */
    public static final long T0 = 1_772_409_600;

    private final Map<Integer, Integer> registers = new HashMap<>();
    private final List<List<LogRecord>> logs = List.of(new ArrayList<>(), new ArrayList<>());
    private final List<Integer> written = new ArrayList<>();
    private final Clock clock;
    private List<LogRecord> prepared = List.of();
    private int[] previous = {};
    private int cursor;
    private long ahead;
    private int state = 1;

    /** Wired with four wires and 5 A transformers, and recording each minute. */
    public PaperUpm209(int model, List<Integer> codes, Clock clock) {
        this.clock = clock;
        set(0x2000, 0x55323039)
                .set(0x200A, model)
                .set(0x200C, 2)
                .set(0x203C, 1)
                .set(0x2038, 1)
                .set(0x2108, 2);
        set(0x202C, 5).set(0x2030, 5).set(0x2034, 5).set(0x210A, model < 0x0A ? 1 : 60);
        IntStream.range(0, codes.size()).forEach(i -> set(0x2112 + 2 * i, codes.get(i)));
    }

    /** Records a minute apart, each of whose words is its number. */
    public static List<LogRecord> minutes(long start, int count, int words) {
        return IntStream.range(0, count)
                .mapToObj(i -> new LogRecord(
                        start + 60L * i,
                        IntStream.generate(() -> i).limit(words).toArray()))
                .toList();
    }

    public synchronized PaperUpm209 set(int address, long pair) {
        registers.put(address, (int) (pair >> 16) & 0xFFFF);
        registers.put(address + 1, (int) pair & 0xFFFF);
        return this;
    }

    public synchronized PaperUpm209 holding(int log, List<LogRecord> records) {
        logs.get(log - 1).clear();
        logs.get(log - 1).addAll(records);
        return this;
    }

    /** {@code stateBits} are those of register 2106. */
    public synchronized PaperUpm209 clock(long aheadSeconds, int stateBits) {
        ahead = aheadSeconds;
        state = stateBits;
        return this;
    }

    /** The address of each write so far. */
    public synchronized List<Integer> written() {
        return List.copyOf(written);
    }

    public Sender sender() {
        return senderTo(this);
    }

    /** Talks to a meter without a line. */
    public static Sender senderTo(Responder meter) {
        return request -> {
            byte[] reply = meter.answer(1, HexFormat.of().parseHex(request.toString()));
            if (reply[0] < 0) {
                throw new ModbusException(Failure.REFUSED, Message.of("modbus.refused.value", 1, request.toString()));
            }
            return reply[0] == 16
                    ? new int[0]
                    : ByteBuffer.wrap(reply, 2, reply.length - 2)
                            .asCharBuffer()
                            .chars()
                            .toArray();
        };
    }

    @Override
    public synchronized byte[] answer(int unit, byte[] request) {
        ByteBuffer fields = ByteBuffer.wrap(request);
        int address = fields.getChar(1);
        int count = fields.getChar(3);
        if (request[0] == 16) {
            write(address, fields.getInt(6));
            return Arrays.copyOf(request, 5);
        }
        int[] words = read(address, count);
        if (words.length != count) {
            return new byte[] {(byte) (request[0] | 0x80), 3};
        }
        ByteBuffer reply = ByteBuffer.allocate(2 + 2 * count).put(request[0]).put((byte) (2 * count));
        Arrays.stream(words).forEach(word -> reply.putChar((char) word));
        return reply.array();
    }

    private void write(int address, int value) {
        written.add(address);
        if (address == 0xF000) {
            prepared = List.copyOf(logs.get(value - 1));
            cursor = 0;
        } else if (address == 0x204A) {
            clock(value - clock.instant().getEpochSecond(), 0);
        } else {
            set(address, value);
            logs.forEach(List::clear);
            state = address == 0x210A ? 1 : state;
        }
    }

    private int[] read(int address, int count) {
        if (address == 0xF100) {
            return IntStream.concat(IntStream.of(0xA5A5), Arrays.stream(previous))
                    .toArray();
        }
        if (address == 0xF101) {
            int size = prepared.isEmpty() ? 1000 : 2 + prepared.get(0).words().length;
            if (count % size != 0 || count > 124 || cursor + count / size > prepared.size()) {
                return new int[0];
            }
            previous = prepared.subList(cursor, cursor + count / size).stream()
                    .flatMapToInt(record ->
                            IntStream.concat(Arrays.stream(Words.of(record.stamp())), Arrays.stream(record.words())))
                    .toArray();
            cursor += count / size;
            return previous;
        }
        set(0x204A, clock.instant().getEpochSecond() + ahead);
        describe(0x2100, logs.get(0), state);
        describe(0x2142, logs.get(1), logs.get(1).isEmpty() ? 0 : state);
        return IntStream.range(address, address + count)
                .map(at -> registers.getOrDefault(at, 0))
                .toArray();
    }

    private void describe(int at, List<LogRecord> log, int stateBits) {
        set(at, log.size()).set(at + 6, stateBits);
        set(at + 2, log.isEmpty() ? 0 : log.get(0).stamp())
                .set(at + 4, log.isEmpty() ? 0 : log.get(log.size() - 1).stamp());
    }
}
