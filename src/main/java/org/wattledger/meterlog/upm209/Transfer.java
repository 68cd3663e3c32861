package org.wattledger.meterlog.upm209;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.wattledger.message.Message;
import org.wattledger.message.Refusal;
import org.wattledger.modbus.Failure;
import org.wattledger.modbus.ModbusException;
import org.wattledger.modbus.Request;

/**
 * Reads one log from its oldest record on. Each read of {@link #NEXT} moves the meter's cursor, even when the reply is
 * lost, so it is only sent again once {@link #REPEAT} has shown that it never arrived. Whenever the stamps leave a
 * doubt, the transfer starts over and passes by what it has delivered.
 */
public final class Transfer {

    /** Gets every block, with those of its records that are new. It may throw to end the transfer. */
    public interface Sink {
        void accept(List<LogRecord> fresh, int recordsRead);
    }

    public static final int PREPARE = 0xF000;
    public static final int ERASE = 0xF002;
    public static final int REPEAT = 0xF100;
    public static final int NEXT = 0xF101;

    private final Sender meter;
    private final LogKind kind;
    private final int recordWords;
    private final int perBlock;
    private final int periodSeconds;
    private final Set<List<Long>> jumpsSeen = new HashSet<>();

    private long delivered;
    private boolean disturbed;
    private Message trouble = Message.of("log.disordered");

    /** {@code dataWords} follow each record's stamp, and {@code maxRead} is the most that a request may ask for. */
    public Transfer(Sender meter, LogKind kind, int dataWords, int periodSeconds, int maxRead) {
        this.meter = meter;
        this.kind = kind;
        this.recordWords = LogRecord.STAMP_WORDS + dataWords;
        this.perBlock = blockWords(maxRead) / recordWords;
        this.periodSeconds = periodSeconds;
        if (perBlock == 0) {
            throw Refusal.conflict(null, "log.tooLong", kind.label(), recordWords, blockWords(maxRead));
        }
    }

    /** A repeated block comes after one word of junk, which has to fit too. */
    public static int blockWords(int maxRead) {
        return maxRead - 1;
    }

    /** Delivers each record after one stamp once and in order, until it has reached the other or the log's end. */
    public void run(long after, long until, Sink sink) throws ModbusException {
        delivered = after;
        for (int fruitless = 0; fruitless < Sender.TRIES; fruitless++) {
            long before = delivered;
            if (pass(until, sink)) {
                return;
            }
            fruitless = delivered > before ? 0 : fruitless;
        }
        throw Refusal.unavailable("log.failed", kind.label(), trouble);
    }

    /** Whether the meter's records are of this length: the second one then starts where it should. */
    public boolean fitsRecords() throws ModbusException {
        for (int tries = 1; ; tries++) {
            Extent before = Extent.read(meter, kind);
            prepare();
            try {
                long first = next(1).get(0).stamp();
                long second = before.count() > 1 ? next(1).get(0).stamp() : first;
                return first >= before.first()
                        && second <= Extent.read(meter, kind).last()
                        && (second > first || before.count() == 1);
            } catch (ModbusException e) {
                if (e.failure() == Failure.REFUSED) {
                    return false;
                }
                if (tries == Sender.TRIES) {
                    throw e;
                }
            }
        }
    }

    /** A record may be added or overwritten at any moment, so the log is measured on both sides of preparing it. */
    private boolean pass(long until, Sink sink) throws ModbusException {
        Extent before = Extent.read(meter, kind);
        long goal = Math.min(until, before.last());
        if (before.count() == 0 || delivered >= goal) {
            return true;
        }
        prepare();
        Extent after = Extent.read(meter, kind);
        int count = Math.min(before.count(), after.count());
        List<LogRecord> previous = List.of();
        for (int read = 0; read < count && delivered < goal; read += previous.size()) {
            List<LogRecord> block = fetch(Math.min(perBlock, count - read), previous);
            if (block.isEmpty() || !(read == 0 ? opens(block, before, after) : follows(block, previous, before))) {
                return false;
            }
            List<LogRecord> fresh = block.stream()
                    .filter(record -> record.stamp() > delivered && record.stamp() <= after.last())
                    .toList();
            delivered = fresh.isEmpty() ? delivered : lastStamp(fresh);
            sink.accept(fresh, read + block.size());
            previous = block;
        }
        return delivered >= goal;
    }

    private boolean opens(List<LogRecord> block, Extent before, Extent after) throws ModbusException {
        long first = block.get(0).stamp();
        return first >= before.first()
                && (first <= after.first() || first <= Extent.read(meter, kind).first());
    }

    /** In a log with holes, a jump after a disturbance is believed when a later pass finds it too. */
    private boolean follows(List<LogRecord> block, List<LogRecord> previous, Extent log) {
        long from = lastStamp(previous);
        long to = block.get(0).stamp();
        if (2 * (to - from) <= 3L * periodSeconds) {
            return true;
        }
        return !log.unbroken(periodSeconds) && !(disturbed && jumpsSeen.add(List.of(from, to)));
    }

    /** The block after the previous one; empty when the cursor's place is no longer known. */
    private List<LogRecord> fetch(int records, List<LogRecord> previous) throws ModbusException {
        disturbed = false;
        for (int tries = 0; tries < Sender.TRIES; tries++) {
            try {
                List<LogRecord> block = next(records);
                if (risesFrom(previous, block)) {
                    return block;
                }
            } catch (ModbusException e) {
                trouble = e.reason();
            }
            disturbed = true;
            // Before the first block, the meter may repeat one of an earlier download.
            if (previous.isEmpty()) {
                break;
            }
            List<LogRecord> repeated = repeat(records);
            if (risesFrom(previous, repeated)) {
                return repeated;
            }
            if (repeated.isEmpty() && records != previous.size()) {
                repeated = repeat(previous.size());
            }
            if (repeated.isEmpty() || repeated.get(0).stamp() != previous.get(0).stamp()) {
                break;
            }
        }
        return List.of();
    }

    private void prepare() throws ModbusException {
        meter.insist(Request.writeRegisters(PREPARE, Words.of(kind.number())));
    }

    private List<LogRecord> next(int records) throws ModbusException {
        return parse(meter.send(Request.readOnce(4, NEXT, records * recordWords)), 0);
    }

    /** Empty when the meter refuses, as it may when its last block was of another length. */
    private List<LogRecord> repeat(int records) throws ModbusException {
        try {
            return parse(meter.insist(Request.read(4, REPEAT, 1 + records * recordWords)), 1);
        } catch (ModbusException e) {
            if (e.failure() != Failure.REFUSED) {
                throw e;
            }
            return List.of();
        }
    }

    private List<LogRecord> parse(int[] words, int start) {
        List<LogRecord> block = new ArrayList<>();
        for (int at = start; at < words.length; at += recordWords) {
            block.add(new LogRecord(
                    Words.pair(words, at), Arrays.copyOfRange(words, at + LogRecord.STAMP_WORDS, at + recordWords)));
        }
        return block;
    }

    private static boolean risesFrom(List<LogRecord> previous, List<LogRecord> block) {
        long stamp = previous.isEmpty() ? -1 : lastStamp(previous);
        for (LogRecord record : block) {
            if (record.stamp() <= stamp) {
                return false;
            }
            stamp = record.stamp();
        }
        return !block.isEmpty();
    }

    private static long lastStamp(List<LogRecord> block) {
        return block.get(block.size() - 1).stamp();
    }
}
