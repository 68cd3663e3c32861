package org.wattledger.polling;

import java.time.Clock;
import java.time.Duration;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.wattledger.message.Message;
import org.wattledger.modbus.Endpoint;
import org.wattledger.modbus.Exchange;
import org.wattledger.modbus.Failure;
import org.wattledger.modbus.ModbusException;
import org.wattledger.modbus.Request;
import org.wattledger.readings.Reading;
import org.wattledger.thread.Daemon;

/**
 * The thread that owns one bus. Polls and the requests of conversations take turns: after each such request, polls may
 * have the line for as long as it took. Other threads only leave orders, so no method but {@link #send} waits for the line.
 */
final class BusWorker implements Master {

    /** Where a worker's results go. They are called on its thread, and must not block. */
    record Outlets(Consumer<Reading> readings, Consumer<PollReport> reports, Consumer<Exchange> exchanges) {}

    private record Call(Target target, Request request, boolean broadcast, CompletableFuture<int[]> reply) {}

    private static final Logger LOG = Logger.getLogger(BusWorker.class);
    /** Bounds the time in which a jump of the host's clock goes unnoticed. */
    private static final long LONGEST_SLEEP_NANOS = Duration.ofSeconds(1).toNanos();

    private static final long RELEASE_AFTER_NANOS = Duration.ofSeconds(5).toNanos();

    private static final long BETWEEN_REQUESTS_NANOS = Duration.ofSeconds(2).toNanos();

    private final Clock clock;
    private final Outlets outlets;
    private final Line line;
    private final Thread thread;
    private final Rota rota = new Rota();
    private final Queue<Runnable> orders = new ConcurrentLinkedQueue<>();
    private final Queue<Call> calls = new ConcurrentLinkedQueue<>();
    private final AtomicInteger users = new AtomicInteger();
    private volatile long inUseUntil = System.nanoTime();
    private volatile Endpoint endpoint;
    private volatile boolean stopping;
    private long pollCreditNanos;

    private BusWorker(String name, Endpoint endpoint, Duration timeout, Clock clock, Outlets outlets) {
        this.endpoint = endpoint;
        this.clock = clock;
        this.outlets = outlets;
        line = new Line(endpoint, timeout, outlets.exchanges());
        thread = Daemon.of(name, this::run);
    }

    static BusWorker start(String name, Endpoint endpoint, Duration timeout, Clock clock, Outlets outlets) {
        var worker = new BusWorker(name, endpoint, timeout, clock, outlets);
        worker.thread.start();
        return worker;
    }

    @Override
    public Endpoint endpoint() {
        return endpoint;
    }

    /** At a new address other meters may answer, so each is then met as for the first time. */
    void configure(Endpoint next, Duration timeout) {
        order(() -> {
            line.configure(next, timeout);
            if (!next.equals(endpoint)) {
                endpoint = next;
                rota.assignments().forEach(this::add);
            }
        });
    }

    /** Starts polling a meter, in place of any earlier assignment for it. */
    void poll(Assignment assignment) {
        order(() -> add(assignment));
    }

    void stopPolling(long meterId) {
        order(() -> rota.remove(meterId));
    }

    @Override
    public Runnable hold(int unit) {
        users.incrementAndGet();
        order(() -> rota.hold(unit));
        return () -> {
            order(() -> rota.release(unit));
            users.decrementAndGet();
        };
    }

    @Override
    public int[] send(Target target, Request request, boolean broadcast) throws ModbusException {
        CompletableFuture<int[]> reply = submit(target, request, broadcast);
        users.incrementAndGet();
        try {
            return reply.get();
        } catch (InterruptedException e) {
            reply.cancel(false);
            Thread.currentThread().interrupt();
            throw new ModbusException(Failure.CLOSED, Message.of("polling.stopped"));
        } catch (ExecutionException e) {
            if (e.getCause() instanceof ModbusException failure) {
                throw failure;
            }
            throw new IllegalStateException("The bus worker could not send the request", e);
        } finally {
            inUseUntil = System.nanoTime() + BETWEEN_REQUESTS_NANOS;
            users.decrementAndGet();
        }
    }

    /** Whether a conversation is going on, which stopping would disturb. */
    boolean inUse() {
        return users.get() > 0 || inUseUntil - System.nanoTime() > 0;
    }

    boolean ended() {
        return !thread.isAlive();
    }

    CompletableFuture<int[]> submit(Target target, Request request, boolean broadcast) {
        var call = new Call(target, request, broadcast, new CompletableFuture<>());
        calls.add(call);
        LockSupport.unpark(thread);
        if (stopping) {
            failCalls();
        }
        return call.reply();
    }

    /** Asks the worker to end after the request in flight. */
    void stop() {
        stopping = true;
        LockSupport.unpark(thread);
    }

    /** Waits for a stopped worker until a {@link System#nanoTime}, and then breaks off its request. */
    void awaitEnd(long deadline) {
        try {
            thread.join(Math.max(1, (deadline - System.nanoTime()) / 1_000_000));
            line.close();
            thread.join(500);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void order(Runnable order) {
        orders.add(order);
        LockSupport.unpark(thread);
    }

    private void add(Assignment assignment) {
        rota.add(new PolledMeter(assignment, endpoint.transport(), clock, outlets.readings(), this::report));
    }

    /** A request that stopping broke off says nothing about its meter. */
    private void report(PollReport report) {
        if (!stopping) {
            outlets.reports().accept(report);
        }
    }

    private void run() {
        try {
            while (!stopping) {
                try {
                    takeTurn();
                } catch (RuntimeException | OutOfMemoryError e) {
                    LOG.errorf(e, "The worker of %s failed, and goes on", endpoint.address());
                    LockSupport.parkNanos(LONGEST_SLEEP_NANOS);
                }
            }
            rota.abandonPolls();
        } finally {
            stopping = true;
            failCalls();
            line.close();
        }
    }

    private void takeTurn() {
        // Looking for a call first means that the orders which its sender left before it are carried out before it.
        Call call = readyCall();
        for (Runnable order = orders.poll(); order != null; order = orders.poll()) {
            order.run();
        }
        long unsettled = line.settledAt() - line.now();
        if (unsettled > 0) {
            LockSupport.parkNanos(unsettled);
            return;
        }
        PolledMeter meter = call == null || pollCreditNanos > 0 ? rota.next(line, clock.millis()) : null;
        long start = line.now();
        if (meter != null) {
            step(meter);
            pollCreditNanos = Math.max(0, pollCreditNanos - timeTakenSince(start));
        } else if (call != null) {
            carryOut(call);
            pollCreditNanos = timeTakenSince(start);
        } else {
            idle();
        }
    }

    private long timeTakenSince(long start) {
        return Math.max(line.now(), line.settledAt()) - start;
    }

    private @Nullable Call readyCall() {
        for (Call call : calls) {
            if (line.readyAt(call.target()) <= line.now()) {
                return call;
            }
        }
        return null;
    }

    private void step(PolledMeter meter) {
        try {
            if (!meter.step(line)) {
                rota.finished(meter);
            }
        } catch (RuntimeException e) {
            LOG.errorf(e, "Polling meter %d failed", meter.assignment().meterId());
            meter.postpone();
            rota.finished(meter);
        }
    }

    private void carryOut(Call call) {
        if (!calls.remove(call) || call.reply().isCancelled()) {
            return;
        }
        try {
            if (call.broadcast()) {
                line.broadcast(call.target(), call.request());
                call.reply().complete(new int[0]);
            } else {
                call.reply().complete(line.send(call.target(), call.request()));
            }
        } catch (ModbusException | RuntimeException | Error e) {
            call.reply().completeExceptionally(e);
        }
    }

    private void idle() {
        if (rota.isEmpty() && line.now() - line.lastHeard() > RELEASE_AFTER_NANOS) {
            line.release();
        }
        long wait = rota.nanosToWait(line, clock.millis(), LONGEST_SLEEP_NANOS);
        for (Call call : calls) {
            wait = Math.min(wait, line.readyAt(call.target()) - line.now());
        }
        if (orders.isEmpty() && !stopping) {
            LockSupport.parkNanos(wait);
        }
    }

    private void failCalls() {
        for (Call call = calls.poll(); call != null; call = calls.poll()) {
            call.reply().completeExceptionally(new ModbusException(Failure.UNREACHABLE, Message.of("polling.stopped")));
        }
    }
}
