package org.wattledger.profile;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.NavigableMap;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * How a number sits in one to four registers.
 *
 * @param lowBit the first of the {@code bits} that hold it, counted from 0 at the right
 * @param notAvailable bit patterns that stand for no value
 * @param map when not empty, the only numbers that mean something, and what they mean
 */
record Coding(
        Kind kind,
        int words,
        boolean lowWordFirst,
        boolean lowByteFirst,
        int lowBit,
        int bits,
        Set<Long> notAvailable,
        NavigableMap<BigDecimal, BigDecimal> map,
        Transform transform,
        BigDecimal scale,
        int divisor) {

    enum Kind {
        UNSIGNED,
        TWOS_COMPLEMENT,
        SIGN_BIT,
        /** Real magnitudes never reach the second-highest bit, so it tells which of the two codings this is. */
        EITHER,
        FLOAT
    }

    enum Transform {
        NONE,
        MAGNITUDE,
        /** A power factor from -2 to 2, where beyond 1 means capacitive. */
        QUADRANT
    }

    private static final int FLOAT_DECIMALS = 9;
    private static final int FRACTION_DECIMALS = 6;
    private static final BigDecimal TWO = BigDecimal.valueOf(2);

    Coding withBit(int bit) {
        return new Coding(
                kind, words, lowWordFirst, lowByteFirst, bit, 1, notAvailable, map, transform, scale, divisor);
    }

    long mask() {
        return -1L >>> (Long.SIZE - bits);
    }

    /** Null for a "not available" code, a NaN or an infinity. */
    @Nullable
    BigDecimal decode(int[] registers, int offset) {
        long pattern = 0;
        for (int i = 0; i < words; i++) {
            pattern = (pattern << 16) | ordered(registers[offset + position(i)]);
        }
        pattern = (pattern >>> lowBit) & mask();
        BigDecimal number = notAvailable.contains(pattern) ? null : number(pattern);
        if (number != null && !map.isEmpty()) {
            number = map.get(number);
        }
        if (number == null) {
            return null;
        }
        BigDecimal value = transformed(number.multiply(scale));
        return divisor == 1
                ? value
                : value.divide(BigDecimal.valueOf(divisor), FRACTION_DECIMALS, RoundingMode.HALF_EVEN);
    }

    /**
     * The nearest bit pattern. A whole number that does not fit wraps, as a meter's counter does. NaN, and a value that
     * the map lacks, give a "not available" code, or else 0.
     */
    long pattern(double value) {
        double number = unmapped(value * divisor / scale.doubleValue());
        if (Double.isNaN(number)) {
            return notAvailable.stream().min(Long::compare).orElse(0L);
        }
        if (kind == Kind.FLOAT) {
            return words == 2 ? Float.floatToIntBits((float) number) & mask() : Double.doubleToLongBits(number);
        }
        long whole = Math.round(kind == Kind.UNSIGNED ? Math.abs(number) : number);
        return ((kind == Kind.SIGN_BIT && whole < 0) ? (1L << (bits - 1)) | -whole : whole) & mask();
    }

    private double unmapped(double number) {
        return map.isEmpty()
                ? number
                : map.entrySet().stream()
                        .filter(entry -> entry.getValue().doubleValue() == number)
                        .mapToDouble(entry -> entry.getKey().doubleValue())
                        .findFirst()
                        .orElse(Double.NaN);
    }

    /** Puts a pattern into its bits of the registers from {@code offset}, as far as the array has them. */
    void write(long pattern, int[] registers, int offset) {
        for (int i = 0; i < words; i++) {
            int at = offset + position(i);
            int shift = 16 * (words - 1 - i);
            if (at >= 0 && at < registers.length) {
                int own = ordered((int) ((mask() << lowBit) >>> shift));
                registers[at] = (registers[at] & ~own) | ordered((int) ((pattern << lowBit) >>> shift));
            }
        }
    }

    /** Where the word of the given significance, 0 being the highest, is among the registers. */
    private int position(int significance) {
        return lowWordFirst ? words - 1 - significance : significance;
    }

    int ordered(int word) {
        return lowByteFirst ? Character.reverseBytes((char) word) : word & 0xFFFF;
    }

    private @Nullable BigDecimal number(long pattern) {
        long sign = 1L << (bits - 1);
        if (kind == Kind.FLOAT) {
            return floating(pattern);
        }
        if (kind == Kind.UNSIGNED || (pattern & sign) == 0) {
            return pattern >= 0
                    ? BigDecimal.valueOf(pattern)
                    : new BigDecimal(new BigInteger(Long.toUnsignedString(pattern)));
        }
        boolean complement = kind == Kind.TWOS_COMPLEMENT || (kind == Kind.EITHER && (pattern & (sign >>> 1)) != 0);
        return BigDecimal.valueOf(complement ? pattern | ~mask() : -(pattern & ~sign));
    }

    /** The short decimal that names the float, such as 230.1, and not its binary expansion. */
    private @Nullable BigDecimal floating(long pattern) {
        double number = words == 2 ? Float.intBitsToFloat((int) pattern) : Double.longBitsToDouble(pattern);
        if (!Double.isFinite(number)) {
            return null;
        }
        BigDecimal decimal = words == 2 ? new BigDecimal(Float.toString((float) number)) : BigDecimal.valueOf(number);
        return decimal.scale() > FLOAT_DECIMALS ? decimal.setScale(FLOAT_DECIMALS, RoundingMode.HALF_EVEN) : decimal;
    }

    private BigDecimal transformed(BigDecimal value) {
        return switch (transform) {
            case NONE -> value;
            case MAGNITUDE -> value.abs();
            case QUADRANT ->
                value.abs().compareTo(BigDecimal.ONE) <= 0
                        ? value
                        : (value.signum() > 0 ? TWO : TWO.negate()).subtract(value);
        };
    }
}
