package org.wattledger.meterlog.upm209;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.wattledger.profile.Quantity;

/**
 * Turns the words of the log of values into quantities.
 *
 * @param codes the {@link Parameters} in a record, in order
 * @param negatives null until the meter has shown a negative live value
 * @param confirmed the {@link Column#scaleName}s that live readings have borne out
 */
public record ValueColumns(
        Installation meter, List<Integer> codes, @Nullable Negatives negatives, Set<String> confirmed) {

    /** A BASIC model logs no extremes, and those that are not in order around their average are left out. */
    public record Band(
            @Nullable BigDecimal min,
            BigDecimal avg,
            @Nullable BigDecimal max) {}

    public static final int COUNTS_IN_FULL_SCALE = 20_000;

    private static final Set<String> SIGNED = Set.of("current", "power", "power_factor", "cos_phi", "tan_phi");
    private static final Set<String> SYSTEM_OF_ONE_PHASE = Set.of("voltage", "current", "power", "power_factor");

    /** Where a quantity is in a record. */
    public final class Column {

        private final Quantity logged;
        private final int at;
        private final BigDecimal fullScale;

        private Column(Quantity logged, int at) {
            this.logged = logged;
            this.at = at;
            this.fullScale = BigDecimal.valueOf(meter.fullScale(logged));
        }

        /** Whether its full scale is documented or confirmed. */
        public boolean scaled() {
            return meter.documents(logged) || confirmed.contains(scaleName());
        }

        /** All powers rest on one assumption, and every other quantity on its own. */
        public String scaleName() {
            return logged.family().equals("power") ? "power" : logged.name();
        }

        public BigDecimal fullScale() {
            return fullScale;
        }

        /** In the unit of {@code full}, which is what full scale stands for. Empty when the sign cannot be told. */
        public Optional<Band> band(int[] words, BigDecimal full) {
            if (!meter.enhanced()) {
                return Optional.of(new Band(null, share(words[at] - words[at + 1], full), null));
            }
            return counts(Arrays.copyOfRange(words, at, at + 3)).map(counts -> {
                boolean ordered = counts[0] <= counts[1] && counts[1] <= counts[2];
                return new Band(
                        ordered ? share(counts[0], full) : null,
                        share(counts[1], full),
                        ordered ? share(counts[2], full) : null);
            });
        }

        /** The mean power in one direction, which is below 0 when an ENH model saw it flow the other way. */
        public Optional<BigDecimal> flow(int[] words, boolean export) {
            return meter.enhanced()
                    ? band(words, fullScale).map(band -> export ? band.avg().negate() : band.avg())
                    : Optional.of(share(words[export ? at + 1 : at], fullScale));
        }

        private Optional<int[]> counts(int[] band) {
            if (!SIGNED.contains(logged.family()) || Arrays.stream(band).noneMatch(Negatives::negative)) {
                return Optional.of(band);
            }
            return Optional.ofNullable(negatives)
                    .or(() -> Negatives.judge(band))
                    .map(coding -> Arrays.stream(band).map(coding::decode).toArray());
        }
    }

    public int dataWords() {
        return codes.size() * width();
    }

    /** Wired to one phase, the meter has no system values: that phase is the system. */
    public SortedMap<Quantity, Column> columns() {
        SortedMap<Quantity, Column> columns = new TreeMap<>();
        for (int i = 0; i < codes.size(); i++) {
            Quantity quantity =
                    Parameters.quantity(codes.get(i)).filter(meter::measures).orElse(null);
            if (quantity != null) {
                Column column = new Column(quantity, i * width());
                columns.putIfAbsent(quantity, column);
                if (meter.singlePhase() && SYSTEM_OF_ONE_PHASE.contains(quantity.family())) {
                    columns.putIfAbsent(Quantity.of(quantity.subject()), column);
                }
            }
        }
        return columns;
    }

    private int width() {
        return meter.enhanced() ? 3 : 2;
    }

    private static BigDecimal share(int counts, BigDecimal full) {
        return full.multiply(BigDecimal.valueOf(counts)).divide(BigDecimal.valueOf(COUNTS_IN_FULL_SCALE));
    }
}
