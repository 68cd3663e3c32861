package org.wattledger.modbus;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.wattledger.message.Message;
import org.wattledger.thread.Daemon;

/** The units' side of a bus, on a TCP port or a serial device: it unwraps requests and wraps their replies. */
public final class ModbusServer implements AutoCloseable {

    private static final Logger LOG = Logger.getLogger(ModbusServer.class);
    private static final int BACKLOG = 1024;
    private static final long IDLE_NANOS = TimeUnit.SECONDS.toNanos(5);

    /** What the server does with a valid request. */
    interface Handler {
        void handle(Frame request, Link link) throws IOException;
    }

    private final Endpoint endpoint;
    private final Handler handler;
    private final @Nullable ServerSocket listener;
    private final Set<Link> links = ConcurrentHashMap.newKeySet();
    private final CountDownLatch deaf = new CountDownLatch(1);
    private volatile boolean closed;

    private ModbusServer(Endpoint endpoint, Handler handler, @Nullable ServerSocket listener) {
        this.endpoint = endpoint;
        this.handler = handler;
        this.listener = listener;
    }

    /** Starts serving. Port 0 takes any free port, which {@link #endpoint} then tells. */
    public static ModbusServer start(Endpoint endpoint, Responder responder) throws ModbusException {
        Framing framing = Framing.of(endpoint.transport());
        return handling(endpoint, (request, link) -> {
            byte[] reply = responder.answer(request.unit(), request.pdu());
            if (reply != null && request.unit() != 0) {
                link.write(framing.wrap(request.transaction(), request.unit(), reply));
            }
        });
    }

    static ModbusServer handling(Endpoint endpoint, Handler handler) throws ModbusException {
        if (endpoint instanceof Endpoint.Serial serial) {
            var server = new ModbusServer(endpoint, handler, null);
            server.serve(SerialLink.open(serial));
            return server;
        }
        var network = (Endpoint.Network) endpoint;
        ServerSocket listener = listen(network);
        var bound = new Endpoint.Network(network.transport(), network.host(), listener.getLocalPort());
        var server = new ModbusServer(bound, handler, listener);
        server.spawn(() -> server.accept(listener));
        return server;
    }

    private static ServerSocket listen(Endpoint.Network endpoint) throws ModbusException {
        try {
            var address = new InetSocketAddress(endpoint.host(), endpoint.port());
            if (!address.isUnresolved()) {
                return new ServerSocket(endpoint.port(), BACKLOG, address.getAddress());
            }
        } catch (IOException e) {
            LOG.debug("Cannot listen", e);
        }
        throw new ModbusException(Failure.UNREACHABLE, Message.of("modbus.listen", endpoint.address()));
    }

    public Endpoint endpoint() {
        return endpoint;
    }

    private void accept(ServerSocket listener) {
        try {
            while (true) {
                serve(new SocketLink(listener.accept()));
            }
        } catch (IOException e) {
            if (!closed) {
                LOG.errorf(e, "%s accepts no more connections", endpoint.address());
            }
        } finally {
            deaf.countDown();
        }
    }

    private void serve(Link link) {
        links.add(link);
        spawn(() -> {
            try (link) {
                converse(link);
            } catch (IOException e) {
                LOG.trace("A connection ended", e);
            } finally {
                links.remove(link);
            }
        });
    }

    private void converse(Link link) throws IOException {
        Framing framing = Framing.of(endpoint.transport());
        byte[] buffer = new byte[Framing.BUFFER_SIZE];
        int length = 0;
        while (!closed) {
            int count = link.read(buffer, length, IDLE_NANOS);
            length += count;
            for (Frame request = framing.nextRequest(buffer, 0, length);
                    request != null;
                    request = framing.nextRequest(buffer, 0, length)) {
                length -= request.end();
                System.arraycopy(buffer, request.end(), buffer, 0, length);
                handle(request, link);
            }
            if (count == 0 || length == buffer.length) {
                length = 0;
            }
        }
    }

    private void handle(Frame request, Link link) throws IOException {
        try {
            handler.handle(request, link);
        } catch (RuntimeException e) {
            LOG.errorf(e, "Unit %d on %s failed to answer", request.unit(), endpoint.address());
        }
    }

    private void spawn(Runnable work) {
        Daemon.of("modbus-server " + endpoint.address(), work).start();
    }

    void dropConnections() {
        links.forEach(Link::close);
    }

    @Override
    public void close() {
        closed = true;
        if (listener != null) {
            try {
                listener.close();
                // The port takes connections until the thread that waits for them has woken.
                if (!deaf.await(5, TimeUnit.SECONDS)) {
                    LOG.debugf("%s is slow to close", endpoint.address());
                }
            } catch (IOException e) {
                LOG.debug("The listener did not close cleanly", e);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        }
        dropConnections();
    }
}
