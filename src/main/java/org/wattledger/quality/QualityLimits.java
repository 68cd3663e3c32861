package org.wattledger.quality;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;
import org.wattledger.message.Check;
import org.wattledger.message.Refusal;

/** What a meter's supply should be. Tolerances are in percent of the nominal value. */
public record QualityLimits(
        BigDecimal nominalVoltage,
        BigDecimal voltagePercent,
        BigDecimal voltageOverPercent,
        BigDecimal voltageUnderPercent,
        BigDecimal nominalFrequency,
        BigDecimal frequencyPercent,
        BigDecimal frequencyOverPercent,
        BigDecimal frequencyUnderPercent,
        BigDecimal unbalancePercent,
        BigDecimal thdPercent) {

    /** EN 50160:2010, low voltage. */
    public static final QualityLimits STANDARD = new Draft().checked();

    /** Limits as a form or a request gives them. What is null is as the standard has it. */
    @Schema(name = "PowerQualityLimits")
    public static final class Draft {

        @Schema(description = "From phase to neutral, in V")
        public @Nullable BigDecimal nominalVoltage;

        @Schema(description = "Either way, for 95 % of the week")
        public @Nullable BigDecimal voltagePercent;

        @Schema(description = "Upwards, always")
        public @Nullable BigDecimal voltageOverPercent;

        @Schema(description = "Downwards, always")
        public @Nullable BigDecimal voltageUnderPercent;

        @Schema(description = "In Hz")
        public @Nullable BigDecimal nominalFrequency;

        @Schema(description = "Either way, for 99.5 % of the time")
        public @Nullable BigDecimal frequencyPercent;

        @Schema(description = "Upwards, always")
        public @Nullable BigDecimal frequencyOverPercent;

        @Schema(description = "Downwards, always")
        public @Nullable BigDecimal frequencyUnderPercent;

        @Schema(description = "For 95 % of the week")
        public @Nullable BigDecimal unbalancePercent;

        @Schema(description = "Of the voltage, for 95 % of the week")
        public @Nullable BigDecimal thdPercent;

        QualityLimits checked() {
            return new QualityLimits(
                    positive("nominalVoltage", nominalVoltage, 230),
                    percent("voltagePercent", voltagePercent, 10),
                    percent("voltageOverPercent", voltageOverPercent, 10),
                    percent("voltageUnderPercent", voltageUnderPercent, 15),
                    positive("nominalFrequency", nominalFrequency, 50),
                    percent("frequencyPercent", frequencyPercent, 1),
                    percent("frequencyOverPercent", frequencyOverPercent, 4),
                    percent("frequencyUnderPercent", frequencyUnderPercent, 6),
                    percent("unbalancePercent", unbalancePercent, 2),
                    percent("thdPercent", thdPercent, 8));
        }

        private static BigDecimal positive(String field, @Nullable BigDecimal given, int standard) {
            return Check.positive(field, requireNonNullElse(given, BigDecimal.valueOf(standard)));
        }

        private static BigDecimal percent(String field, @Nullable BigDecimal given, int standard) {
            BigDecimal percent = positive(field, given, standard);
            if (percent.doubleValue() > 100) {
                throw Refusal.invalid(field, "check.range", 0, 100, percent);
            }
            return percent;
        }
    }

    /** Whether no tolerance has been changed. The nominal values may have been. */
    public boolean standardTolerances() {
        Draft draft = draft();
        draft.nominalVoltage = null;
        draft.nominalFrequency = null;
        return draft.checked().equals(STANDARD);
    }

    public Draft draft() {
        Draft draft = new Draft();
        draft.nominalVoltage = nominalVoltage;
        draft.voltagePercent = voltagePercent;
        draft.voltageOverPercent = voltageOverPercent;
        draft.voltageUnderPercent = voltageUnderPercent;
        draft.nominalFrequency = nominalFrequency;
        draft.frequencyPercent = frequencyPercent;
        draft.frequencyOverPercent = frequencyOverPercent;
        draft.frequencyUnderPercent = frequencyUnderPercent;
        draft.unbalancePercent = unbalancePercent;
        draft.thdPercent = thdPercent;
        return draft;
    }
}
