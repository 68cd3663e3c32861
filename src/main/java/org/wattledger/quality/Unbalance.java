package org.wattledger.quality;

import java.util.stream.DoubleStream;

/** How far three phases are from being equal, in percent. */
final class Unbalance {

    private Unbalance() {}

    /** Negative over positive sequence, as EN 50160 means it, from the three voltages between phases. */
    static double ofLineVoltages(double a, double b, double c) {
        double squares = a * a + b * b + c * c;
        double beta = (Math.pow(a, 4) + Math.pow(b, 4) + Math.pow(c, 4)) / (squares * squares);
        double root = Math.sqrt(Math.min(1, Math.max(0, 3 - 6 * beta)));
        return 100 * Math.sqrt((1 - root) / (1 + root));
    }

    /** The largest deviation from the mean, over the mean. NaN when all are 0. */
    static double ofMagnitudes(double a, double b, double c) {
        double mean = (Math.abs(a) + Math.abs(b) + Math.abs(c)) / 3;
        return 100
                * DoubleStream.of(a, b, c)
                        .map(value -> Math.abs(Math.abs(value) - mean))
                        .max()
                        .orElseThrow()
                / mean;
    }
}
