package org.wattledger.ledger.demand;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.wattledger.profile.Quantity;
import org.wattledger.readings.Reading;
import org.wattledger.readings.Sample;
import org.wattledger.readings.Span;

/** What one meter's power and counter readings say about each minute of a span. Readings come oldest first. */
final class Evidence {

    /** Readings further apart say nothing of the minutes between them. Polls every five minutes come a little late. */
    static final Duration LONGEST_GAP = Duration.ofSeconds(330);

    static final Set<Quantity> QUANTITIES = Set.of(Quantity.ACTIVE_POWER, Quantity.ACTIVE_IMPORT);

    /** A counter whose step is at most this share of an amount tells that amount better than sampled power does. */
    private static final double FINE = 0.002;

    final Trail power;
    final Trail counter;

    private final List<Span> strays;

    /** The counter's last few minutes without a gap or a drop, newest first. */
    private final Deque<Sample> counts = new ArrayDeque<>();

    private @Nullable Sample lastPower;

    private BigInteger stepMilli = BigInteger.ZERO;

    /** Counter readings within the strays are passed over. */
    Evidence(Span span, List<Span> strays) {
        this.power = new Trail(span);
        this.counter = new Trail(span);
        this.strays = strays;
    }

    /** The span with the readings on either side that bound its first and last minute. */
    static Span around(Span span) {
        return new Span(span.from().minus(LONGEST_GAP), span.to().plus(LONGEST_GAP));
    }

    /** Always wants more. */
    boolean add(Reading reading) {
        BigDecimal watts = reading.values().get(Quantity.ACTIVE_POWER);
        if (watts != null) {
            addPower(new Sample(reading.time(), watts.max(BigDecimal.ZERO)));
        }
        BigDecimal count = reading.values().get(Quantity.ACTIVE_IMPORT);
        if (count != null && strays.stream().noneMatch(span -> span.contains(reading.time()))) {
            addCount(new Sample(reading.time(), count));
        }
        return true;
    }

    /** The latest imported power: as it was read, or else as the counter implies it. */
    Optional<Sample> present() {
        return Optional.ofNullable(lastPower != null ? lastPower : rate());
    }

    boolean hasPower() {
        return lastPower != null;
    }

    boolean counterResolves(double wh) {
        return stepMilli.doubleValue() / 1000 <= FINE * wh;
    }

    /** Whether the counter saw about that much, so that it neither leapt nor stood still. */
    boolean counterAgrees(int fromMinute, int toMinute, double wh) {
        return Math.abs(counter.wh(fromMinute, toMinute) - wh) <= 0.1 * wh + stepMilli.doubleValue() / 1000;
    }

    private void addPower(Sample next) {
        if (lastPower != null && near(lastPower, next)) {
            power.add(
                    millis(lastPower),
                    millis(next),
                    lastPower.value().doubleValue(),
                    next.value().doubleValue());
        }
        lastPower = next;
    }

    /** Over ten of the counter's last digit where a few minutes have that many, since one coarse step is no load. */
    private @Nullable Sample rate() {
        if (counts.size() < 2) {
            return null;
        }
        Sample last = counts.getFirst();
        BigDecimal enough = BigDecimal.ONE.scaleByPowerOfTen(
                1 - new BigDecimal(stepMilli, 3).stripTrailingZeros().scale());
        Sample first = counts.stream()
                .filter(count -> last.value().subtract(count.value()).compareTo(enough) >= 0)
                .findFirst()
                .orElse(counts.getLast());
        return new Sample(last.time(), BigDecimal.valueOf(watts(first, last)));
    }

    private void addCount(Sample next) {
        Sample lastCount = counts.peekFirst();
        if (lastCount != null && near(lastCount, next) && next.value().compareTo(lastCount.value()) >= 0) {
            BigDecimal step = next.value().subtract(lastCount.value());
            double watts = watts(lastCount, next);
            counter.add(millis(lastCount), millis(next), watts, watts);
            stepMilli = stepMilli.gcd(step.movePointRight(3).toBigInteger());
        } else {
            counts.clear();
        }
        counts.addFirst(next);
        while (!near(counts.getLast(), next)) {
            counts.removeLast();
        }
    }

    private static double watts(Sample from, Sample to) {
        return to.value().subtract(from.value()).doubleValue() * 3_600_000 / (millis(to) - millis(from));
    }

    private static boolean near(Sample one, Sample next) {
        return millis(next) - millis(one) <= LONGEST_GAP.toMillis();
    }

    private static long millis(Sample sample) {
        return sample.time().toEpochMilli();
    }
}
