package org.wattledger.polling;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.wattledger.modbus.Endpoint;
import org.wattledger.modbus.Exchange;
import org.wattledger.modbus.ModbusClient;
import org.wattledger.modbus.ModbusException;
import org.wattledger.modbus.Request;

/**
 * A bus's connection, and the silences that its meters need. Times are nanoseconds since the line was made, which no
 * change of the host's clock can disturb. All but {@link #close} belongs to the worker's thread.
 */
final class Line implements AutoCloseable {

    private static final int UNITS = 256;
    private static final long LONG_AGO = -Duration.ofDays(1).toNanos();
    /** Each try settles one earlier request that the reply might have belonged to. */
    private static final int TRIES_WHEN_AMBIGUOUS = 10;

    private final long origin = System.nanoTime();
    private final Consumer<Exchange> observer;
    private final long[] unitHeard = new long[UNITS];
    private final long[] unitPause = new long[UNITS];
    private long heard = LONG_AGO;
    private long pause;
    private Duration timeout;
    private volatile ModbusClient own;
    private volatile @Nullable ModbusClient guest;
    private ModbusClient current;
    private volatile boolean closed;

    Line(Endpoint endpoint, Duration timeout, Consumer<Exchange> observer) {
        this.timeout = timeout;
        this.observer = observer;
        own = new ModbusClient(endpoint, timeout, observer);
        current = own;
        Arrays.fill(unitHeard, LONG_AGO);
    }

    /** Whether to send a request again at once. Only a failure that took no time-out is worth the line's time. */
    static boolean worthRepeating(Request request, ModbusException failure, int tries) {
        return request.repeatable()
                && switch (failure.failure()) {
                    case AMBIGUOUS -> tries < TRIES_WHEN_AMBIGUOUS;
                    case CORRUPT -> tries < 2;
                    default -> false;
                };
    }

    void configure(Endpoint endpoint, Duration timeout) {
        this.timeout = timeout;
        if (!endpoint.equals(own.endpoint())) {
            own.close();
            own = new ModbusClient(endpoint, timeout, observer);
        }
    }

    long now() {
        return System.nanoTime() - origin;
    }

    long lastHeard() {
        return heard;
    }

    /** When the line will have settled after a time-out or a broadcast. */
    long settledAt() {
        return current.readyAt() - origin;
    }

    /** When the unit may be asked again. Other units can have the line until then. */
    long readyAt(Target target) {
        int unit = target.unit();
        return unitHeard[unit]
                + Math.max(unitPause[unit], target.pacing().sameUnit().toNanos());
    }

    int[] send(Target target, Request request) throws ModbusException {
        ModbusClient client = prepare(target, readyAt(target));
        try {
            return client.send(target.unit(), request);
        } finally {
            heard = now();
            pause = target.pacing().otherUnit().toNanos();
            unitHeard[target.unit()] = heard;
            unitPause[target.unit()] = target.pacing().sameUnit().toNanos();
        }
    }

    void broadcast(Target target, Request request) throws ModbusException {
        long allReady = LONG_AGO;
        for (int unit = 0; unit < UNITS; unit++) {
            allReady = Math.max(allReady, unitHeard[unit] + unitPause[unit]);
        }
        prepare(target, allReady).broadcast(request);
        heard = now();
    }

    private ModbusClient prepare(Target target, long unitReadyAt) {
        ModbusClient wanted = clientFor(target.settings());
        if (wanted != current) {
            current.disconnect();
            current = wanted;
        }
        if (closed) {
            current.close();
        }
        Duration patience = timeout.compareTo(target.pacing().minTimeout()) < 0
                ? target.pacing().minTimeout()
                : timeout;
        current.setTimeout(requireNonNullElse(target.timeout(), patience));
        long start = Math.max(
                unitReadyAt, heard + Math.max(pause, target.pacing().otherUnit().toNanos()));
        for (long left = start - now(); left > 0 && !closed; left = start - now()) {
            LockSupport.parkNanos(left);
        }
        return current;
    }

    private ModbusClient clientFor(@Nullable Endpoint settings) {
        if (settings == null || settings.equals(own.endpoint())) {
            return own;
        }
        ModbusClient other = guest;
        if (other == null || !settings.equals(other.endpoint())) {
            other = new ModbusClient(settings, timeout, observer);
            guest = other;
        }
        return other;
    }

    /** Leaves the port or the gateway to other programs until the next request. */
    void release() {
        current.disconnect();
    }

    @Override
    public void close() {
        closed = true;
        own.close();
        ModbusClient other = guest;
        if (other != null) {
            other.close();
        }
    }
}
