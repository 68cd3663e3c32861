package org.wattledger.bench;

import jakarta.inject.Singleton;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wattledger.database.BinaryCopy;
import org.wattledger.database.Sql;

/** The least that any collector must do: one block read per meter and second, straight into {@code COPY}. */
@Singleton
final class Baseline {

    private final Rig rig;
    private final Sql sql;

    Baseline(Rig rig, Sql sql) {
        this.rig = rig;
        this.sql = sql;
    }

    Cpu run(RemoteBank bank, int meters, int seconds) {
        sql.update(
                "CREATE TABLE baseline (meter_id bigint, second bigint, registers bytea, PRIMARY KEY (meter_id, second))");
        List<Integer> ports = Stream.generate(bank::open)
                .limit((meters + Rig.UNITS_PER_BUS - 1) / Rig.UNITS_PER_BUS)
                .toList();
        poll(ports, meters, 0, 2);
        Cpu before = rig.cpu();
        poll(ports, meters, 2, 2 + seconds);
        Cpu cost = rig.cpu().perMillion(before, (double) meters * seconds * NoisyMeter.VALUES.size());
        sql.update("DROP TABLE baseline");
        return cost;
    }

    private void poll(List<Integer> ports, int meters, int firstSecond, int endSecond) {
        IntStream.range(0, ports.size())
                .mapToObj(bus -> CompletableFuture.runAsync(
                        () -> pollBus(
                                ports.get(bus),
                                Math.min(Rig.UNITS_PER_BUS, meters - bus * Rig.UNITS_PER_BUS),
                                firstSecond,
                                endSecond),
                        work -> new Thread(work, "baseline").start()))
                .toList()
                .forEach(CompletableFuture::join);
    }

    private void pollBus(int port, int units, int firstSecond, int endSecond) {
        int data = 2 * NoisyMeter.REGISTERS;
        ByteBuffer request = ByteBuffer.allocate(12)
                .putShort(4, (short) 6)
                .put(7, (byte) 3)
                .putShort(10, (short) NoisyMeter.REGISTERS);
        byte[] reply = new byte[9 + data];
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
            socket.setTcpNoDelay(true);
            socket.setSoTimeout(10_000);
            DataInputStream in = new DataInputStream(socket.getInputStream());
            for (int second = firstSecond; second < endSecond; second++) {
                BinaryCopy rows = new BinaryCopy(units * (BinaryCopy.ROW_OVERHEAD + data));
                for (int unit = 1; unit <= units; unit++) {
                    socket.getOutputStream().write(request.put(6, (byte) unit).array());
                    in.readFully(reply);
                    rows.add(port * 256L + unit, second, Arrays.copyOfRange(reply, 9, reply.length));
                }
                sql.copy("COPY baseline FROM STDIN (FORMAT binary)", rows.finish());
                Rig.pause(1 - System.currentTimeMillis() % 1000 / 1000.0);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
