package org.wattledger.simulator;

/** Random-looking numbers that depend on nothing but the seed and their position. */
record Noise(long seed) {

    /** An independent sequence. */
    Noise stream(int number) {
        return new Noise(mix(seed + 0x632BE59BD9B4E019L * (number + 1)));
    }

    /** From -1 to 1. */
    double at(long position) {
        return (mix(seed + 0x9E3779B97F4A7C15L * position) >> 11) * 0x1p-52;
    }

    /** From -1 to 1, gliding between the values at whole positions. */
    double glide(double position) {
        long whole = (long) Math.floor(position);
        return at(whole) + (at(whole + 1) - at(whole)) * (position - whole);
    }

    /** The finaliser of SplitMix64. */
    private static long mix(long number) {
        long mixed = (number ^ (number >>> 30)) * 0xBF58476D1CE4E5B9L;
        mixed = (mixed ^ (mixed >>> 27)) * 0x94D049BB133111EBL;
        return mixed ^ (mixed >>> 31);
    }
}
