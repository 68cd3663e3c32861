package org.wattledger.quality;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Locale;
import org.wattledger.message.Message;

/** The columns of a report's table, which are the same on the screen and on paper. */
public enum ReportColumn {
    QUANTITY,
    LIMIT,
    RANGE,
    KEPT,
    COVERAGE,
    VERDICT;

    public Message header() {
        return Message.of("quality.column." + name().toLowerCase(Locale.ROOT));
    }

    public boolean numeric() {
        return this == RANGE || this == KEPT || this == COVERAGE;
    }

    public Message of(Criterion criterion) {
        BigDecimal low = criterion.low();
        BigDecimal min = criterion.min();
        BigDecimal max = criterion.max();
        Double share = criterion.share();
        Message unknown = Message.of("quality.unknown");
        return switch (this) {
            case QUANTITY -> criterion.quantity().label();
            case LIMIT ->
                Message.of(
                        criterion.requiredShare() < 1 ? "quality.limit.mostly" : "quality.limit.always",
                        low == null
                                ? Message.of("quality.atMost", criterion.high(), criterion.unit())
                                : Message.of("quality.range", low, criterion.high(), criterion.unit()),
                        criterion.requiredShare());
            case RANGE ->
                min == null || max == null ? unknown : Message.of("quality.range", min, max, criterion.unit());
            case KEPT -> share == null ? unknown : share(share);
            case COVERAGE -> criterion.verdict() == Verdict.NOT_MEASURED ? unknown : share(criterion.coverage());
            case VERDICT -> criterion.verdict().label();
        };
    }

    /** Rounded down, so that what falls short of a limit never looks as if it met it. */
    static Message share(double share) {
        return Message.of("quality.share", BigDecimal.valueOf(share).setScale(4, RoundingMode.DOWN));
    }
}
