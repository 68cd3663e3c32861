package org.wattledger.profile;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.Arrays;
import java.util.Iterator;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The values of one reading, unmodifiable. Every polled value passes through one, so it keeps them as digits and scales
 * in arrays, which can be walked by position without making an object. A look-up by quantity is a search.
 */
public final class ReadingValues extends AbstractMap<Quantity, BigDecimal> {

    /** A value is exact up to so many digits, and so many decimals. */
    public static final int DIGITS = 18;

    private static final MathContext PRECISION = new MathContext(DIGITS, RoundingMode.HALF_EVEN);

    /** Takes each quantity at most once. */
    public static final class Builder {

        private Quantity[] quantities;
        private long[] digits;
        private int[] scales;
        private int size;

        public Builder(int expected) {
            quantities = new Quantity[expected];
            digits = new long[expected];
            scales = new int[expected];
        }

        public void add(Quantity quantity, BigDecimal value) {
            BigDecimal kept = storable(value);
            add(quantity, kept.scaleByPowerOfTen(kept.scale()).longValueExact(), kept.scale());
        }

        /** For a value that is within {@link #DIGITS} already. */
        public void add(Quantity quantity, long unscaled, int scale) {
            if (size == digits.length) {
                quantities = Arrays.copyOf(quantities, 2 * size + 1);
                digits = Arrays.copyOf(digits, 2 * size + 1);
                scales = Arrays.copyOf(scales, 2 * size + 1);
            }
            quantities[size] = quantity;
            digits[size] = unscaled;
            scales[size++] = scale;
        }

        public ReadingValues build() {
            return new ReadingValues(this);
        }
    }

    private final Quantity[] quantities;
    private final long[] digits;
    private final int[] scales;
    private final int size;

    private ReadingValues(Builder from) {
        quantities = from.quantities;
        digits = from.digits;
        scales = from.scales;
        size = from.size;
    }

    public static ReadingValues of(Map<Quantity, BigDecimal> values) {
        if (values instanceof ReadingValues same) {
            return same;
        }
        Builder copy = new Builder(values.size());
        values.forEach(copy::add);
        return copy.build();
    }

    /** The value as it will be kept and read back. */
    private static BigDecimal storable(BigDecimal value) {
        BigDecimal rounded = value.precision() > DIGITS ? value.round(PRECISION) : value;
        if (rounded.scale() <= DIGITS) {
            return rounded;
        }
        return rounded.scale() > 2 * DIGITS ? BigDecimal.ZERO : rounded.setScale(DIGITS, RoundingMode.HALF_EVEN);
    }

    public Quantity quantity(int position) {
        return quantities[position];
    }

    public BigDecimal value(int position) {
        return BigDecimal.valueOf(digits[position], scales[position]);
    }

    public long digits(int position) {
        return digits[position];
    }

    public int scale(int position) {
        return scales[position];
    }

    /** Whether it has the other's quantities, in the same order, as one poll of a meter has those of the last. */
    public boolean shapedLike(ReadingValues other) {
        return Arrays.equals(quantities, 0, size, other.quantities, 0, other.size);
    }

    public ReadingValues without(Set<Quantity> unwanted) {
        Builder rest = new Builder(size);
        for (int i = 0; i < size; i++) {
            if (!unwanted.contains(quantities[i])) {
                rest.add(quantities[i], digits[i], scales[i]);
            }
        }
        return rest.build();
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public boolean containsKey(@Nullable Object quantity) {
        return positionOf(quantity) >= 0;
    }

    @Override
    public @Nullable BigDecimal get(@Nullable Object quantity) {
        int position = positionOf(quantity);
        return position < 0 ? null : value(position);
    }

    @Override
    public void forEach(BiConsumer<? super Quantity, ? super BigDecimal> action) {
        for (int i = 0; i < size; i++) {
            action.accept(quantities[i], value(i));
        }
    }

    @Override
    public Set<Map.Entry<Quantity, BigDecimal>> entrySet() {
        return new AbstractSet<>() {
            @Override
            public int size() {
                return size;
            }

            @Override
            public Iterator<Map.Entry<Quantity, BigDecimal>> iterator() {
                return IntStream.range(0, size)
                        .mapToObj(i -> Map.entry(quantities[i], value(i)))
                        .iterator();
            }
        };
    }

    @SuppressWarnings("ReferenceEquality") // There is one instance of each quantity.
    private int positionOf(@Nullable Object quantity) {
        for (int i = 0; i < size; i++) {
            if (quantities[i] == quantity) {
                return i;
            }
        }
        return -1;
    }
}
