package org.wattledger.ui.table;

import java.math.BigDecimal;
import java.time.ZonedDateTime;
import org.jspecify.annotations.Nullable;
import org.wattledger.ui.part.Status;
import org.wattledger.ui.text.Numbers;
import org.wattledger.ui.text.Scale;
import org.wattledger.ui.text.Times;

/**
 * What a table shows in one place. The text is for the screen. The value is what it stands for, unrounded, and is what
 * the table sorts by: a {@code String}, a {@code BigDecimal} in the base {@code unit}, a {@code ZonedDateTime}, or null.
 */
public record Cell(
        @Nullable Object value, String unit, String text, String link, String style, String hint, int indent) {

    public static Cell of(@Nullable Object value, String text) {
        return new Cell(value, "", text, "", "", "", 0);
    }

    public static Cell text(@Nullable String text) {
        return of(text, text == null ? "" : text);
    }

    public static Cell link(String text, String address) {
        return new Cell(text, "", text, address, "", "", 0);
    }

    public static Cell amount(@Nullable BigDecimal value, String baseUnit) {
        return of(value, Numbers.amount(value, baseUnit)).withUnit(baseUnit);
    }

    public static Cell amount(@Nullable BigDecimal value, Scale scale) {
        return of(value, value == null ? Numbers.UNKNOWN : scale.format(value)).withUnit(scale.baseUnit());
    }

    public static Cell count(long count) {
        return of(BigDecimal.valueOf(count), Numbers.count(count));
    }

    public static Cell percent(double share) {
        return of(BigDecimal.valueOf(share).movePointRight(2), Numbers.percent(share))
                .withUnit("%");
    }

    public static Cell time(@Nullable ZonedDateTime time) {
        return of(time, time == null ? Numbers.UNKNOWN : Times.moment(time));
    }

    public static Cell status(Status status) {
        return text(status.text()).styled("badge " + status.tone().className());
    }

    /** Marks a value that is old or only estimated; the hint says which. */
    public Cell doubtful(String why) {
        return styled("stale").hinted(why);
    }

    /** Lets a long text run over several lines. */
    public Cell wrapping() {
        return styled("wrapping");
    }

    /** With a text that shows when the pointer rests on the cell. */
    public Cell hinted(String newHint) {
        return new Cell(value, unit, text, link, style, newHint, indent);
    }

    /** The unit of the value, such as a currency's code. */
    public Cell withUnit(String newUnit) {
        return new Cell(value, newUnit, text, link, style, hint, indent);
    }

    public Cell indented(int levels) {
        return new Cell(value, unit, text, link, style, hint, levels);
    }

    private Cell styled(String className) {
        return new Cell(value, unit, text, link, (style + " " + className).strip(), hint, indent);
    }
}
