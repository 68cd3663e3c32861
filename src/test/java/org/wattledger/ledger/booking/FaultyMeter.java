package org.wattledger.ledger.booking;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Makes up a meter's readings, with every kind of fault, and keeps count of the energy that must be booked. */
final class FaultyMeter {

    record Poll(long time, long value, long milliwatts) {}

    final List<Poll> polls = new ArrayList<>();
    final boolean withPower;
    final long maxPowerW;
    long countedMilli;

    private final Random random;
    private final long peakW;
    private final long unit;
    private final long interval;
    private long time = PaperLedger.MIDNIGHT;
    private double register;
    private long highMark;
    private long watts;
    private int meters;

    FaultyMeter(Random random, int count) {
        this.random = random;
        this.peakW = oneOf(300, 4000, 60_000, 2_000_000);
        this.unit = oneOf(1, 100, 1000, 100_000, 1_000_000);
        this.interval = oneOf(20_000, 60_000, 300_000, 900_000, 900_000, 3_600_000);
        this.withPower = random.nextBoolean();
        this.maxPowerW = random.nextBoolean() ? 2 * peakW : 0;
        this.register = 4.5e12 + random.nextInt(1_000_000_000);
        this.highMark = shown();
        this.watts = peakW / 2;
        while (polls.size() < count) {
            run(40 + random.nextInt(200));
            fault();
        }
        run(40);
    }

    private void run(int count) {
        for (int i = 0; i < count; i++) {
            pass(interval);
            sound();
        }
    }

    private void fault() {
        switch (random.nextInt(7)) {
            case 0 -> pass(interval * (2 + random.nextInt(200)));
            case 1, 2 -> glitch();
            case 3 -> {
                register -=
                        Math.min(register / 4, Math.max((double) unit, watts * 1000.0 * interval * 3 / Window.HOUR));
                pass(1000);
                sound();
            }
            case 4 -> {
                if (register > 1e12) {
                    register = 0;
                    highMark = 0;
                    pass(interval);
                    sound();
                }
            }
            case 5 -> {
                if (register < 1e12) {
                    time += interval;
                    register = (2.3e13 + 4e13 * meters++) + random.nextInt(1_000_000_000);
                    highMark = shown();
                    sound();
                }
            }
            default -> {
                long before = watts;
                watts = 0;
                for (int i = random.nextInt(300); i > 0; i--) {
                    time += interval;
                    sound();
                }
                watts = before;
            }
        }
    }

    private void glitch() {
        boolean zero = register > 1e12 && random.nextBoolean();
        for (int i = random.nextInt(6); i >= 0; i--) {
            pass(interval);
            polls.add(new Poll(time, zero ? 0 : 70_000_000_000_000_000L, watts * 1000));
        }
    }

    private void pass(long millis) {
        register += watts * 1000.0 * millis / Window.HOUR;
        time += millis;
        if (random.nextInt(10) == 0) {
            watts = peakW / 5 + random.nextLong(peakW * 4 / 5);
        }
    }

    private void sound() {
        countedMilli += polls.isEmpty() ? 0 : Math.max(0, shown() - highMark);
        highMark = Math.max(highMark, shown());
        polls.add(new Poll(time, shown(), watts * 1000));
    }

    private long shown() {
        return Math.round(register) / unit * unit;
    }

    private long oneOf(long... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
