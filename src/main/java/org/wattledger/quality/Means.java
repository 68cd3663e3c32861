package org.wattledger.quality;

import java.time.Duration;
import java.time.Instant;
import org.wattledger.readings.Span;

/** One quantity's root mean square over each of a span's equal intervals. */
final class Means {

    /** An interval is cut into this many parts, to see whether its readings are spread over it. */
    private static final int PARTS = 10;

    private final long startMillis;
    private final long lengthMillis;
    private final double[] squares;
    private final int[] counts;
    private final int[] partsSeen;

    Means(Span span, Duration length) {
        startMillis = span.from().toEpochMilli();
        lengthMillis = length.toMillis();
        int size = Math.toIntExact(Duration.between(span.from(), span.to()).dividedBy(length));
        squares = new double[size];
        counts = new int[size];
        partsSeen = new int[size];
    }

    int indexOf(Instant time) {
        return Math.toIntExact((time.toEpochMilli() - startMillis) / lengthMillis);
    }

    void add(Instant time, double value) {
        int index = indexOf(time);
        squares[index] += value * value;
        counts[index]++;
        partsSeen[index] |= 1 << ((time.toEpochMilli() - startMillis) % lengthMillis * PARTS / lengthMillis);
    }

    int size() {
        return counts.length;
    }

    /** Whether there are readings in at least half of the interval's parts. */
    boolean covers(int index) {
        return Integer.bitCount(partsSeen[index]) >= PARTS / 2;
    }

    /** NaN without a reading. */
    double mean(int index) {
        return Math.sqrt(squares[index] / counts[index]);
    }
}
