package org.wattledger.modbus;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortInvalidPortException;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.IntSupplier;
import org.wattledger.message.Message;

/**
 * A serial port. It uses j2mod's port library directly: j2mod's {@code SerialConnection} deadlocks when it is closed
 * just as its adapter is pulled out, which is exactly when it has to be closed.
 */
final class SerialLink implements Link {

    /** The terminal driver counts a read's time limit in tenths of a second; shorter waits have to look and sleep. */
    private static final int BLOCKING_READ_MS = 100;

    private static final long LOOK_AGAIN_NANOS = TimeUnit.MILLISECONDS.toNanos(2);
    private static final Set<SerialLink> OPEN = ConcurrentHashMap.newKeySet();
    private static boolean exiting;

    static {
        SerialPort.addShutdownHook(new Thread(SerialLink::closeAll, "serial-ports"));
    }

    private final SerialPort port;
    /** Keeps the native handle from being closed under a read or write. */
    private final ReadWriteLock handle = new ReentrantReadWriteLock(true);

    private SerialLink(SerialPort port) {
        this.port = port;
    }

    static synchronized SerialLink open(Endpoint.Serial endpoint) throws ModbusException {
        if (exiting) {
            throw unreachable("modbus.port.unusable", endpoint.device());
        }
        String path = resolve(endpoint.device());
        SerialPort port;
        try {
            port = SerialPort.getCommPort(path);
        } catch (SerialPortInvalidPortException e) {
            throw unreachable("modbus.port.missing", endpoint.device());
        }
        int parity = switch (endpoint.parity()) {
            case NONE -> SerialPort.NO_PARITY;
            case EVEN -> SerialPort.EVEN_PARITY;
            case ODD -> SerialPort.ODD_PARITY;
        };
        int stopBits = endpoint.stopBits() == 2 ? SerialPort.TWO_STOP_BITS : SerialPort.ONE_STOP_BIT;
        // The kernel's RS-485 mode, which built-in ports need to drive the line, stays as the system set it.
        port.disableRs485ModeControl();
        // A pseudo-terminal, as a virtual port is, carries whole bytes and refuses to be told otherwise.
        boolean virtual = path.startsWith("/dev/pts/");
        port.setComPortParameters(
                endpoint.baud(), virtual ? 8 : endpoint.dataBits(), stopBits, virtual ? SerialPort.NO_PARITY : parity);
        port.setComPortTimeouts(SerialPort.TIMEOUT_READ_SEMI_BLOCKING, BLOCKING_READ_MS, 0);
        if (!port.openPort(0)) {
            throw unreachable("modbus.port.unusable", endpoint.device());
        }
        var link = new SerialLink(port);
        OPEN.add(link);
        return link;
    }

    /** The library frees its native side as the JVM begins to exit, while workers may still be running. */
    private static synchronized void closeAll() {
        exiting = true;
        OPEN.forEach(SerialLink::close);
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
        if (use(() -> port.writeBytes(bytes, bytes.length)) != bytes.length) {
            throw new EOFException();
        }
    }

    @Override
    public int read(byte[] buffer, int offset, long waitNanos) throws IOException {
        long deadline = System.nanoTime() + waitNanos;
        while (true) {
            long left = deadline - System.nanoTime();
            boolean mayBlock = use(port::bytesAvailable) > 0 || left >= TimeUnit.MILLISECONDS.toNanos(BLOCKING_READ_MS);
            int count = mayBlock ? use(() -> port.readBytes(buffer, buffer.length - offset, offset)) : 0;
            if (count > 0 || left <= 0) {
                return count;
            }
            if (!mayBlock) {
                LockSupport.parkNanos(Math.min(left, LOOK_AGAIN_NANOS));
            }
        }
    }

    private int use(IntSupplier call) throws EOFException {
        handle.readLock().lock();
        try {
            int count = port.isOpen() ? call.getAsInt() : -1;
            if (count < 0) {
                throw new EOFException();
            }
            return count;
        } finally {
            handle.readLock().unlock();
        }
    }

    @Override
    public void close() {
        handle.writeLock().lock();
        try {
            port.closePort();
            OPEN.remove(this);
        } finally {
            handle.writeLock().unlock();
        }
    }
}
