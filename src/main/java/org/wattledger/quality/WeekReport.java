package org.wattledger.quality;

import java.time.Instant;
import java.util.List;
import java.util.Locale;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.wattledger.message.Message;

/**
 * A week of one meter against its limits.
 *
 * @param coverage the least among the criteria that the meter measures
 * @param interruptedIntervals the 10-minute intervals that are left out because the supply was off in them
 * @param notes what a reader must know to weigh it, the most important first
 */
@Schema(name = "PowerQualityReport")
public record WeekReport(
        Instant from,
        Instant to,
        Verdict verdict,
        double coverage,
        int interruptedIntervals,
        List<Criterion> criteria,
        List<Message> notes) {

    /** The verdict in a sentence. */
    public Message conclusion() {
        return Message.of(
                "quality.conclusion." + verdict.name().toLowerCase(Locale.ROOT),
                ReportColumn.share(coverage),
                ReportColumn.share(Criterion.LEAST_COVERAGE));
    }
}
