package org.wattledger.quality;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;
import org.wattledger.profile.Quantity;

/**
 * One limit on one quantity, and how a week kept to it. Shares are from 0 to 1.
 *
 * @param requiredShare how many of the means must lie from {@code low} to {@code high}
 * @param share how many did; null when there are none
 * @param coverage the share of the week's 10-minute intervals that have enough readings and no interruption
 */
@Schema(name = "PowerQualityCriterion")
public record Criterion(
        Quantity quantity,
        String unit,
        @Nullable BigDecimal low,
        BigDecimal high,
        double requiredShare,
        @Nullable Double share,
        int means,
        int meansOutside,
        @Nullable BigDecimal min,
        @Nullable BigDecimal max,
        double coverage,
        Verdict verdict) {

    /** With less of the week, the part that is missing could hold all that the limits allow to be outside. */
    public static final double LEAST_COVERAGE = 0.95;

    private static final int DECIMALS = 3;

    /** A range, and for how many thousandths of the time it must be kept. */
    record Band(@Nullable BigDecimal low, BigDecimal high, int perMille) {

        static Band around(double nominal, BigDecimal underPercent, BigDecimal overPercent, int perMille) {
            return new Band(
                    number(nominal * (1 - underPercent.doubleValue() / 100)),
                    number(nominal * (1 + overPercent.doubleValue() / 100)),
                    perMille);
        }

        boolean holds(BigDecimal mean) {
            return (low == null || mean.compareTo(low) >= 0) && mean.compareTo(high) <= 0;
        }
    }

    /** {@code obstacle} is the verdict when the means cannot be judged, however many they are. */
    static Criterion of(Quantity quantity, Band band, double[] values, double coverage, @Nullable Verdict obstacle) {
        List<BigDecimal> means =
                Arrays.stream(values).sorted().mapToObj(Criterion::number).toList();
        int kept = (int) means.stream().filter(band::holds).count();
        Verdict judged = kept * 1000L >= (long) means.size() * band.perMille() ? Verdict.WITHIN : Verdict.OUTSIDE;
        boolean none = means.isEmpty();
        return new Criterion(
                quantity,
                quantity.unit(),
                band.low(),
                band.high(),
                band.perMille() / 1000.0,
                none ? null : kept / (double) means.size(),
                means.size(),
                means.size() - kept,
                none ? null : means.get(0),
                none ? null : means.get(means.size() - 1),
                coverage,
                requireNonNullElse(obstacle, none || coverage < LEAST_COVERAGE ? Verdict.TOO_LITTLE_DATA : judged));
    }

    private static BigDecimal number(double value) {
        BigDecimal number = requireNonNull(Phases.rounded(value, DECIMALS)).stripTrailingZeros();
        return number.scale() < 0 ? number.setScale(0) : number;
    }
}
