package org.wattledger.meterlog;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;
import org.wattledger.message.Check;
import org.wattledger.message.Refusal;
import org.wattledger.meterlog.upm209.CounterColumns;
import org.wattledger.meterlog.upm209.Installation;
import org.wattledger.meterlog.upm209.LogRecord;
import org.wattledger.meterlog.upm209.Parameters;
import org.wattledger.meterlog.upm209.Recording;
import org.wattledger.meterlog.upm209.Transfer;
import org.wattledger.profile.Quantity;
import org.wattledger.readings.Pushes;

/** Recording settings as a form or a request gives them, not yet checked. What is left out stays as it is. */
public final class RecordingDraft {

    private static final List<Integer> BASIC_PERIODS = List.of(0, 60, 300, 600, 900, 1800, 2700, 3600);
    private static final int LONGEST_PERIOD = 3600;

    @Schema(description = "Starts from the recommended settings, and not from the present ones", defaultValue = "false")
    public @Nullable Boolean recommended;

    public Recording.@Nullable Mode mode;

    @Schema(description = "0 is off. ENH: up to 3600 in steps of 10. BASIC: 60, 300, 600, 900, 1800, 2700 or 3600")
    public @Nullable Integer periodSeconds;

    @Schema(description = "Up to 24 quantities, on an ENH model")
    public @Nullable List<String> parameters;

    @Schema(description = "0 is off. Whole minutes up to 3600, on an ENH model")
    public @Nullable Integer counterPeriodSeconds;

    @Schema(description = "Needed, since the meter erases its logs", defaultValue = "false")
    public @Nullable Boolean confirm;

    /** Refuses what the meter does not take, and records that could not be downloaded over its line. */
    Recording over(Recording present, Installation meter, int maxRead) {
        Recording base = Boolean.TRUE.equals(recommended) ? Recording.recommended(meter, maxRead) : present;
        int period = period("periodSeconds", requireNonNullElse(periodSeconds, base.periodSeconds()), 10);
        int counterPeriod = period(
                "counterPeriodSeconds", requireNonNullElse(counterPeriodSeconds, base.counterPeriodSeconds()), 60);
        if (!meter.enhanced() && !BASIC_PERIODS.contains(period)) {
            throw Refusal.invalid("periodSeconds", "log.recording.basicPeriod");
        }
        if (counterPeriod > 0 && !meter.enhanced()) {
            throw Refusal.invalid("counterPeriodSeconds", "log.recording.enhOnly");
        }
        if (counterPeriod > 0 && !CounterColumns.canBeRead(meter, maxRead)) {
            throw Refusal.invalid("counterPeriodSeconds", "log.recording.countersTooLong");
        }
        List<Integer> codes = parameters == null
                ? base.codes()
                : parameters.stream().map(name -> code(name, meter)).distinct().toList();
        int most = Math.min(Recording.POSITIONS, (Transfer.blockWords(maxRead) - LogRecord.STAMP_WORDS) / 3);
        if (codes.size() > most || (codes.isEmpty() && period > 0 && meter.enhanced())) {
            throw Refusal.invalid("parameters", "log.recording.parameterCount", most, codes.size());
        }
        return new Recording(requireNonNullElse(mode, base.mode()), period, codes, counterPeriod);
    }

    private static int period(String field, int seconds, int step) {
        if (Check.range(field, seconds, 0, LONGEST_PERIOD) % step != 0) {
            throw Refusal.invalid(field, "log.recording.step", step);
        }
        return seconds;
    }

    private static int code(String name, Installation meter) {
        if (!meter.enhanced()) {
            throw Refusal.invalid("parameters", "log.recording.enhOnly");
        }
        Quantity quantity = Pushes.quantity("parameters", name);
        return Parameters.code(quantity)
                .filter(code -> meter.measures(quantity))
                .orElseThrow(() -> Refusal.invalid("parameters", "log.recording.parameter", name));
    }
}
