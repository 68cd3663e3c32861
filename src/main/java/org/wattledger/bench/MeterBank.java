package org.wattledger.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.wattledger.modbus.Endpoint;
import org.wattledger.modbus.ModbusException;
import org.wattledger.modbus.ModbusServer;
import org.wattledger.modbus.Responder;
import org.wattledger.modbus.Transport;

/**
 * The meters' side, in a process of its own so that its work is not counted. It takes orders on standard input, a line
 * each, answers each with a line of numbers, and ends with its input.
 */
public final class MeterBank {

    private static final int UNITS = 248;

    private MeterBank() {}

    public static void serve() throws IOException, ModbusException {
        Map<Integer, Line> lines = new HashMap<>();
        BufferedReader orders = new BufferedReader(new InputStreamReader(System.in, UTF_8));
        for (String order = orders.readLine(); order != null; order = orders.readLine()) {
            int[] numbers = Stream.of(order.split(" ", -1))
                    .skip(1)
                    .mapToInt(Integer::parseInt)
                    .toArray();
            if (order.startsWith("open")) {
                Line line = new Line(lines.size(), numbers[0], numbers[1], numbers[2]);
                Transport transport = numbers[0] == 0 ? Transport.TCP : Transport.RTU_OVER_TCP;
                int port = ((Endpoint.Network) ModbusServer.start(new Endpoint.Network(transport, "127.0.0.1", 0), line)
                                .endpoint())
                        .port();
                lines.put(port, line);
                System.out.println(port);
            } else {
                Line line = requireNonNull(lines.get(numbers[0]));
                System.out.println(order.startsWith("tally") ? line.tallies() : line.use());
            }
        }
    }

    /** With a baud rate, a reply takes as long as both frames and their two silences would on RS-485. */
    private static final class Line implements Responder {

        private final NoisyMeter[] meters = new NoisyMeter[UNITS];
        private final Tally[] tallies = new Tally[UNITS];
        private final long[] answeredAt = new long[UNITS];
        private final long wireNanos;
        private final long sameUnitNanos;
        private final long otherUnitNanos;
        private long lastAnswer;
        private long busyNanos;
        private long breaches;

        Line(int number, int baud, int pauseSameUnitMs, int pauseOtherUnitMs) {
            Arrays.setAll(meters, unit -> new NoisyMeter((long) number * UNITS + unit));
            Arrays.fill(tallies, Tally.NONE);
            lastAnswer = System.nanoTime() - Duration.ofMinutes(1).toNanos();
            Arrays.fill(answeredAt, lastAnswer);
            wireNanos = baud == 0 ? 0 : (8 + 5 + 2 * NoisyMeter.REGISTERS + 7) * 10_000_000_000L / baud;
            sameUnitNanos = pauseSameUnitMs * 1_000_000L;
            otherUnitNanos = pauseOtherUnitMs * 1_000_000L;
        }

        @Override
        public byte[] answer(int unit, byte[] request) {
            long arrived = System.nanoTime();
            long[] counts = meters[unit].next();
            ByteBuffer reply = ByteBuffer.allocate(2 + 2 * NoisyMeter.REGISTERS)
                    .put(request[0])
                    .put((byte) (2 * NoisyMeter.REGISTERS));
            for (int i = 0; i < counts.length; i++) {
                if (NoisyMeter.VALUES.get(i).registers() == 4) {
                    reply.putLong(counts[i]);
                } else {
                    reply.putInt((int) counts[i]);
                }
            }
            while (System.nanoTime() - arrived < wireNanos) {
                LockSupport.parkNanos(wireNanos - (System.nanoTime() - arrived));
            }
            answered(unit, arrived, Tally.of(counts));
            return reply.array();
        }

        private synchronized void answered(int unit, long arrived, Tally tally) {
            tallies[unit] = tallies[unit].and(tally);
            breaches += arrived - answeredAt[unit] < sameUnitNanos || arrived - lastAnswer < otherUnitNanos ? 1 : 0;
            busyNanos += wireNanos + otherUnitNanos;
            lastAnswer = System.nanoTime();
            answeredAt[unit] = lastAnswer;
        }

        synchronized String tallies() {
            return Stream.of(tallies)
                    .map(tally -> tally.values() + " " + tally.checksum())
                    .collect(Collectors.joining(" "));
        }

        synchronized String use() {
            return lastAnswer + " " + busyNanos + " " + breaches;
        }
    }
}
