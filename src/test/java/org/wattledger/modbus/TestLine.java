package org.wattledger.modbus;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;

/** Meters at the end of a real line, on loopback or a pair of ptys, whose replies can be made to go wrong. */
public final class TestLine implements AutoCloseable {

    private final Transport transport;
    private final Framing framing;
    private final Responder meters;
    private final PtyPair ptys;
    private final Queue<Fault> nextFaults = new ConcurrentLinkedQueue<>();
    private final AtomicReference<byte[]> heldBack = new AtomicReference<>();
    private volatile Fault standingFault = Fault.NONE;
    private volatile boolean echoing;
    private ModbusServer server;

    public TestLine(Transport transport, Responder meters) {
        this.transport = transport;
        this.meters = meters;
        framing = Framing.of(transport);
        ptys = transport.serial() ? new PtyPair() : null;
        serve(0);
    }

    /** Where a client reaches the meters. */
    public Endpoint endpoint() {
        return ptys == null ? server.endpoint() : serial(ptys.near(), echoing);
    }

    /** Each of the coming replies suffers one of these faults, in order. */
    public void next(Fault... faults) {
        nextFaults.addAll(List.of(faults));
    }

    public boolean faultsSpent() {
        return nextFaults.isEmpty();
    }

    /** Every reply suffers this fault, unless {@link #next} has one for it. */
    public void always(Fault fault) {
        standingFault = fault;
    }

    /** Makes the serial adapter hand back each request. */
    public TestLine echoing() {
        echoing = true;
        return this;
    }

    /** Takes the gateway off the network, or pulls the adapter out. */
    public void unplug() {
        if (ptys != null) {
            ptys.unplug();
        }
        server.close();
    }

    public void plug() {
        if (ptys != null) {
            ptys.plug();
        }
        serve(server.endpoint() instanceof Endpoint.Network network ? network.port() : 0);
    }

    /** Ends the present connection, and is ready for another. */
    public void dropConnection() {
        if (ptys == null) {
            server.dropConnections();
        } else {
            unplug();
            plug();
        }
    }

    @Override
    public void close() {
        if (ptys != null) {
            ptys.close();
        }
        server.close();
    }

    private void serve(int port) {
        Endpoint far = ptys == null ? new Endpoint.Network(transport, "127.0.0.1", port) : serial(ptys.far(), false);
        try {
            server = ModbusServer.handling(far, this::handle);
        } catch (ModbusException e) {
            throw new IllegalStateException(e);
        }
    }

    private Endpoint serial(String device, boolean echo) {
        return new Endpoint.Serial(transport, device, 115_200, 8, Parity.NONE, 1, echo);
    }

    private void handle(Frame request, Link link) throws IOException {
        if (echoing) {
            link.write(framing.wrap(request.transaction(), request.unit(), request.pdu()));
        }
        byte[] held = heldBack.getAndSet(null);
        if (held != null) {
            link.write(held);
            sleep(Duration.ofMillis(10));
        }
        byte[] pdu = meters.answer(request.unit(), request.pdu());
        if (pdu != null && request.unit() != 0) {
            Fault fault = nextFaults.poll();
            (fault == null ? standingFault : fault).apply(new Reply(request, pdu, link));
        }
    }

    private static void sleep(Duration time) {
        long end = System.nanoTime() + time.toNanos();
        while (end - System.nanoTime() > 0) {
            LockSupport.parkNanos(end - System.nanoTime());
        }
    }

    /** A reply on its way, in the hands of a {@link Fault}. */
    public final class Reply {

        private final Frame request;
        private final byte[] pdu;
        private final Link link;

        private Reply(Frame request, byte[] pdu, Link link) {
            this.request = request;
            this.pdu = pdu;
            this.link = link;
        }

        public Transport transport() {
            return transport;
        }

        public int unit() {
            return request.unit();
        }

        /** The PDU that is being answered. */
        public byte[] request() {
            return request.pdu().clone();
        }

        public byte[] pdu() {
            return pdu.clone();
        }

        /** The PDU with every register changed. */
        public byte[] otherData() {
            byte[] other = pdu();
            for (int i = 2; i < other.length; i++) {
                other[i] ^= 0x15;
            }
            return other;
        }

        public byte[] frame() {
            return frameOf(unit(), pdu);
        }

        public byte[] frameOf(int unit, byte[] otherPdu) {
            return framing.wrap(request.transaction(), unit, otherPdu);
        }

        public void send(byte[] bytes) throws IOException {
            link.write(bytes);
        }

        public void sendAfterNextRequest(byte[] bytes) {
            heldBack.set(bytes);
        }

        public void pause(Duration time) {
            sleep(time);
        }

        /** Closes a network connection. */
        public void hangUp() {
            link.close();
        }
    }
}
