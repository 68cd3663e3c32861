package org.wattledger.modbus;

import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.wattledger.message.Message;

/**
 * The master of one bus: one connection, opened when needed, and one request in flight. Calls block, and belong to one
 * thread; only {@link #close} may come from another.
 */
public final class ModbusClient implements AutoCloseable {

    /** The serial line specification's turnaround delay, in which units carry out a broadcast. */
    private static final Duration TURNAROUND = Duration.ofMillis(200);
    /** Its shortest silence between frames, which holds above 19200 baud. */
    private static final long MIN_FRAME_GAP_NANOS = 1_750_000;
    /** A connection whose other end has vanished stays open for many minutes, and only looks silent. */
    private static final int TIMEOUTS_BEFORE_REOPENING = 3;

    private final Endpoint endpoint;
    private final Consumer<Exchange> observer;
    private final boolean tcp;
    private final Framing framing;
    private final Reception reception;
    private final long frameGapNanos;
    private final Map<Integer, Unanswered> unanswered = new HashMap<>();

    private volatile @Nullable Link link;
    private volatile boolean closed;
    private Duration timeout;
    private int transaction;
    private int timeoutsInARow;
    private long lastTraffic = System.nanoTime();
    private long silenceNeededNanos;

    /** The time-out runs from the end of a request; a serial reply also gets the time that it needs on the wire. */
    public ModbusClient(Endpoint endpoint, Duration timeout, Consumer<Exchange> observer) {
        this.endpoint = endpoint;
        this.timeout = timeout;
        this.observer = observer;
        tcp = endpoint.transport() == Transport.TCP;
        framing = Framing.of(endpoint.transport());
        reception = new Reception(endpoint, framing);
        frameGapNanos = endpoint.transport() == Transport.RTU
                ? Math.max(MIN_FRAME_GAP_NANOS, endpoint.wireTime(7).toNanos() / 2)
                : 0;
    }

    public Endpoint endpoint() {
        return endpoint;
    }

    /** Holds for the requests that follow. */
    public void setTimeout(Duration timeout) {
        this.timeout = timeout;
    }

    /**
     * Sends a request to a unit from 0 to 255, and returns the registers that it read, if any. A repeatable request is
     * sent again, once, when the connection turns out to have been closed. Nothing else is ever sent twice.
     */
    public int[] send(int unit, Request request) throws ModbusException {
        Request.check("unit", unit, endpoint.transport().lowestUnit(), Transport.HIGHEST_UNIT);
        boolean wasOpen = link != null;
        try {
            return exchange(unit, request);
        } catch (ModbusException e) {
            if (e.failure() == Failure.CLOSED && wasOpen && request.repeatable()) {
                return exchange(unit, request);
            }
            throw e;
        }
    }

    /** Sends a write to every unit. None replies, so nothing says whether it arrived. */
    public void broadcast(Request request) throws ModbusException {
        if (!request.writes()) {
            throw new IllegalArgumentException("Only a write can be broadcast");
        }
        Link open = quietLink(request);
        byte[] sent = framing.wrap(nextTransaction(), 0, request.pdu());
        try {
            open.write(sent);
        } catch (IOException e) {
            throw lost();
        }
        Duration wireTime = endpoint.wireTime(sent.length);
        needSilence(wireTime.plus(TURNAROUND).toNanos());
        observer.accept(new Exchange(0, shown(request, sent), new byte[0], wireTime, null));
    }

    /** The {@link System#nanoTime} before which a request would only wait for the line to settle. */
    public long readyAt() {
        return lastTraffic + silenceNeededNanos;
    }

    private int[] exchange(int unit, Request request) throws ModbusException {
        long start = System.nanoTime();
        byte[] sent = new byte[0];
        Failure failure = null;
        try {
            Link open = quietLink(request);
            sent = framing.wrap(nextTransaction(), unit, request.pdu());
            start = System.nanoTime();
            byte[] reply = tcp ? transact(open, sent, unit, request) : transactInOrder(open, sent, unit, request);
            if (Request.isRefusal(reply)) {
                throw ModbusException.refusal(unit, request, Byte.toUnsignedInt(reply[1]));
            }
            return request.registers(reply);
        } catch (ModbusException e) {
            failure = e.failure();
            throw e;
        } finally {
            byte[] received = sent.length == 0 ? sent : reception.received();
            Duration took = Duration.ofNanos(System.nanoTime() - start);
            observer.accept(new Exchange(unit, shown(request, sent), shown(request, received), took, failure));
        }
    }

    private static byte[] shown(Request request, byte[] bytes) {
        return request.secret() ? new byte[bytes.length] : bytes;
    }

    /** Without transaction ids, only the order of replies tells whose they are. */
    private byte[] transactInOrder(Link open, byte[] sent, int unit, Request request) throws ModbusException {
        Unanswered owed = unanswered.computeIfAbsent(unit, key -> new Unanswered());
        owed.sent(request, System.nanoTime());
        byte[] reply;
        try {
            reply = transact(open, sent, unit, request);
        } catch (ModbusException e) {
            owed.missed(System.nanoTime(), timeout.toNanos());
            throw e;
        }
        if (!owed.believes(reply, System.nanoTime(), timeout.toNanos())) {
            throw new ModbusException(Failure.AMBIGUOUS, Message.of("modbus.ambiguous", unit, endpoint.address()));
        }
        return reply;
    }

    private byte[] transact(Link open, byte[] sent, int unit, Request request) throws ModbusException {
        try {
            open.write(sent);
            byte[] reply = reception.await(open, sent, transaction, unit, request, timeout.toNanos());
            timeoutsInARow = 0;
            needSilence(0);
            return reply;
        } catch (IOException e) {
            throw lost();
        } catch (ModbusException e) {
            timeoutsInARow = e.failure() == Failure.TIMEOUT ? timeoutsInARow + 1 : 0;
            if (tcp) {
                disconnect();
            } else {
                boolean over = e.failure() == Failure.CORRUPT || e.failure() == Failure.AMBIGUOUS;
                needSilence(over ? 0 : timeout.toNanos());
            }
            throw e;
        }
    }

    /** An open link on which nothing is left to read. */
    private Link quietLink(Request request) throws ModbusException {
        Link open = link;
        if (open != null) {
            try {
                boolean stale = endpoint instanceof Endpoint.Network && timeoutsInARow >= TIMEOUTS_BEFORE_REOPENING;
                // Only a read that waits sees a closed socket, and a request that cannot be repeated needs to know.
                boolean disturbed = awaitSilence(open, request.repeatable() ? 0 : 1);
                if (!stale && !(tcp && disturbed)) {
                    return open;
                }
                disconnect();
            } catch (IOException e) {
                disconnect();
            }
        }
        if (closed) {
            throw lost();
        }
        open = Link.open(endpoint, timeout);
        link = open;
        timeoutsInARow = 0;
        try {
            if (closed) {
                throw lost();
            }
            awaitSilence(open, 0);
            return open;
        } catch (IOException e) {
            throw lost();
        }
    }

    /** Drains the link until it has been silent for long enough, and says whether there was anything to drain. */
    private boolean awaitSilence(Link open, long minWaitNanos) throws IOException, ModbusException {
        long gapEnds = lastTraffic + frameGapNanos;
        for (long left = gapEnds - System.nanoTime(); left > 0; left = gapEnds - System.nanoTime()) {
            LockSupport.parkNanos(left);
        }
        if (!reception.discard(open, Math.max(minWaitNanos, readyAt() - System.nanoTime()))) {
            return false;
        }
        long giveUp = System.nanoTime()
                + 2 * timeout.toNanos()
                + endpoint.wireTime(Framing.BUFFER_SIZE).toNanos();
        while (!tcp && reception.discard(open, Math.max(silenceNeededNanos, reception.pauseNanos()))) {
            if (System.nanoTime() - giveUp > 0) {
                throw new ModbusException(Failure.NOISE, Message.of("modbus.noise", endpoint.address()));
            }
        }
        return true;
    }

    private void needSilence(long nanos) {
        lastTraffic = System.nanoTime();
        silenceNeededNanos = nanos;
    }

    private int nextTransaction() {
        transaction = tcp ? (transaction + 1) & 0xFFFF : 0;
        return transaction;
    }

    private ModbusException lost() {
        disconnect();
        String key = endpoint.transport().serial() ? "modbus.closed.serial" : "modbus.closed.network";
        return new ModbusException(Failure.CLOSED, Message.of(key, endpoint.address()));
    }

    /** Lets go of the connection or port. The next request opens it again. */
    public void disconnect() {
        Link open = link;
        link = null;
        if (open != null) {
            open.close();
        }
    }

    /** Ends the request in flight, and fails all later ones. */
    @Override
    public void close() {
        closed = true;
        disconnect();
    }
}
