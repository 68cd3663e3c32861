package org.wattledger.ui.dataquality;

import static org.wattledger.ui.text.Words.say;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.ZoneId;
import java.util.Comparator;
import java.util.List;
import org.wattledger.inventory.Meter;
import org.wattledger.ledger.DataQuality.OfMeter;
import org.wattledger.ledger.slot.Coverage.Gap;
import org.wattledger.ledger.slot.Quality;
import org.wattledger.ui.meter.MeterView;
import org.wattledger.ui.part.Card;
import org.wattledger.ui.part.Layouts;
import org.wattledger.ui.part.Status;
import org.wattledger.ui.part.Tone;
import org.wattledger.ui.table.Cell;
import org.wattledger.ui.table.Table;
import org.wattledger.ui.text.Times;

/** The times for which energy is not measured, newest first. */
final class Gaps {

    private record Row(Meter meter, Gap gap) {}

    private Gaps() {}

    static Card card(List<OfMeter> meters, ZoneId zone) {
        List<Row> rows = meters.stream()
                .flatMap(one -> one.coverage().gaps().stream().map(gap -> new Row(one.meter(), gap)))
                .sorted(Comparator.comparing((Row row) -> row.gap().start()).reversed())
                .toList();
        if (rows.isEmpty()) {
            return new Card(say("dataquality.gaps"), Layouts.note(say("dataquality.gaps.none")));
        }
        Table<Row> table = new Table<>(say("dataquality.gaps"));
        if (meters.size() > 1) {
            table.column(say("dataquality.meter"), row -> MeterView.link(row.meter()))
                    .width(8)
                    .stretched();
        }
        table.column(say("dataquality.from"), row -> Cell.time(row.gap().start().atZone(zone)))
                .width(10);
        table.column(say("dataquality.to"), row -> Cell.time(row.gap().end().atZone(zone)))
                .width(10)
                .wideOnly();
        table.numbers(say("dataquality.length"), row -> length(row.gap()));
        table.column(say("energy.known"), row -> Cell.status(status(row.gap().quality())));
        return new Card(say("dataquality.gaps"), table.show(rows), Layouts.note(say("dataquality.gaps.note")));
    }

    private static Cell length(Gap gap) {
        Duration length = Duration.between(gap.start(), gap.end());
        return Cell.of(BigDecimal.valueOf(length.toMinutes()), Times.length(length))
                .withUnit("min");
    }

    private static Status status(Quality quality) {
        Tone tone = switch (quality) {
            case MEASURED, LOGGED -> Tone.GOOD;
            case ESTIMATED -> Tone.WARNING;
            case MISSING -> Tone.BAD;
        };
        return new Status(tone, say(quality.label()));
    }
}
