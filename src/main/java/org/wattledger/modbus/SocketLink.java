package org.wattledger.modbus;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.ConnectException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.time.Duration;
import org.jboss.logging.Logger;
import org.wattledger.message.Message;

/** A TCP connection. */
final class SocketLink implements Link {

    private static final Logger LOG = Logger.getLogger(SocketLink.class);
    private static final int MIN_CONNECT_MS = 1000;

    private final Socket socket;
    private final InputStream in;
    private final OutputStream out;
    private int timeoutMs;

    SocketLink(Socket socket) throws IOException {
        this.socket = socket;
        socket.setTcpNoDelay(true);
        socket.setKeepAlive(true);
        in = socket.getInputStream();
        out = socket.getOutputStream();
    }

    static SocketLink connect(Endpoint.Network endpoint, Duration timeout) throws ModbusException {
        Socket socket = new Socket();
        try {
            int connectMs = (int) Math.max(MIN_CONNECT_MS, timeout.toMillis());
            socket.connect(new InetSocketAddress(endpoint.host(), endpoint.port()), connectMs);
            return new SocketLink(socket);
        } catch (IOException e) {
            close(socket);
            throw new ModbusException(Failure.UNREACHABLE, explain(endpoint, e));
        }
    }

    private static Message explain(Endpoint.Network endpoint, IOException cause) {
        if (cause instanceof UnknownHostException) {
            return Message.of("modbus.host.unknown", endpoint.host());
        }
        return cause instanceof ConnectException
                ? Message.of("modbus.host.refuses", endpoint.address())
                : Message.of("modbus.host.silent", endpoint.address());
    }

    @Override
    public void write(byte[] bytes) throws IOException {
        out.write(bytes);
    }

    @Override
    public int read(byte[] buffer, int offset, long waitNanos) throws IOException {
        if (waitNanos <= 0 && in.available() == 0) {
            return 0;
        }
        int waitMs = (int) Math.max(1, (waitNanos + 999_999) / 1_000_000);
        if (waitMs != timeoutMs) {
            socket.setSoTimeout(waitMs);
            timeoutMs = waitMs;
        }
        try {
            int count = in.read(buffer, offset, buffer.length - offset);
            if (count < 0) {
                throw new EOFException();
            }
            return count;
        } catch (SocketTimeoutException e) {
            return 0;
        }
    }

    @Override
    public void close() {
        close(socket);
    }

    private static void close(Socket socket) {
        try {
            socket.close();
        } catch (IOException e) {
            LOG.debug("A socket did not close cleanly", e);
        }
    }
}
