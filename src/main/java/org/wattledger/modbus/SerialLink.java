package org.wattledger.modbus;

import com.ghgande.j2mod.modbus.net.AbstractSerialConnection;
import com.ghgande.j2mod.modbus.net.SerialConnection;
import com.ghgande.j2mod.modbus.util.SerialParameters;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.wattledger.message.Message;

/** A serial port, opened by j2mod. */
final class SerialLink implements Link {

    /** The terminal driver counts a read's time limit in tenths of a second; shorter waits have to look and sleep. */
    private static final int BLOCKING_READ_MS = 100;

    private static final long LOOK_AGAIN_NANOS = TimeUnit.MILLISECONDS.toNanos(2);

    private final SerialConnection port;
    private final byte[] chunk = new byte[Framing.BUFFER_SIZE];

    private SerialLink(SerialConnection port) {
        this.port = port;
    }

    static SerialLink open(Endpoint.Serial endpoint) throws ModbusException {
        var parameters = new SerialParameters();
        parameters.setPortName(resolve(endpoint.device()));
        parameters.setBaudRate(endpoint.baud());
        parameters.setDatabits(endpoint.dataBits());
        parameters.setParity(
                switch (endpoint.parity()) {
                    case NONE -> AbstractSerialConnection.NO_PARITY;
                    case EVEN -> AbstractSerialConnection.EVEN_PARITY;
                    case ODD -> AbstractSerialConnection.ODD_PARITY;
                });
        parameters.setStopbits(
                endpoint.stopBits() == 2
                        ? AbstractSerialConnection.TWO_STOP_BITS
                        : AbstractSerialConnection.ONE_STOP_BIT);
        // Otherwise j2mod switches off the kernel's RS-485 mode, which built-in ports need to drive the line.
        parameters.disableRs485Control();
        var port = new SerialConnection(parameters);
        try {
            port.open();
        } catch (IOException | RuntimeException e) {
            port.close();
            throw unreachable("modbus.port.unusable", endpoint.device());
        }
        port.setComPortTimeouts(AbstractSerialConnection.TIMEOUT_READ_SEMI_BLOCKING, BLOCKING_READ_MS, 0);
        return new SerialLink(port);
    }

    /** A link under /dev/serial/by-id leads elsewhere once its adapter has been plugged in again. */
    private static String resolve(String device) throws ModbusException {
        if (!device.contains("/")) {
            return device;
        }
        try {
            Path path = Path.of(device).toRealPath();
            if (Files.isRegularFile(path) || Files.isDirectory(path)) {
                throw unreachable("modbus.port.file", device);
            }
            if (!Files.isReadable(path) || !Files.isWritable(path)) {
                throw unreachable("modbus.port.forbidden", device);
            }
            return path.toString();
        } catch (IOException | InvalidPathException e) {
            throw unreachable("modbus.port.missing", device);
        }
    }

    private static ModbusException unreachable(String key, String device) {
        return new ModbusException(Failure.UNREACHABLE, Message.of(key, device));
    }

    @Override
    public void write(byte[] bytes) throws IOException {
        if (port.writeBytes(bytes, bytes.length) != bytes.length) {
            throw new EOFException();
        }
    }

    @Override
    public int read(byte[] buffer, int offset, long waitNanos) throws IOException {
        long deadline = System.nanoTime() + waitNanos;
        while (true) {
            long left = deadline - System.nanoTime();
            int available = port.bytesAvailable();
            boolean mayBlock = available > 0 || left >= TimeUnit.MILLISECONDS.toNanos(BLOCKING_READ_MS);
            int count = mayBlock ? port.readBytes(chunk, buffer.length - offset) : 0;
            if (available < 0 || count < 0) {
                throw new EOFException();
            }
            if (count > 0 || left <= 0) {
                System.arraycopy(chunk, 0, buffer, offset, count);
                return count;
            }
            if (!mayBlock) {
                LockSupport.parkNanos(Math.min(left, LOOK_AGAIN_NANOS));
            }
        }
    }

    @Override
    public void close() {
        port.close();
    }
}
