package org.wattledger.exchange.table;

import static org.wattledger.exchange.table.DecimalMark.COMMA;
import static org.wattledger.exchange.table.DecimalMark.POINT;

import org.jspecify.annotations.Nullable;

/** Looks at all the numbers of a column, to decide once what its decimal mark is. */
public final class MarkSurvey {

    private long onlyPoint;
    private long onlyComma;
    private int longestUnmarked;
    private boolean bothMarks;

    /** The first number that can be read both ways, such as 1.234. */
    private @Nullable Numeral open;

    private int openLine;

    public void add(Numeral numeral, int line) {
        if (numeral.typed()) {
            return;
        }
        String digits = numeral.digits();
        if (digits.indexOf('.') < 0 && digits.indexOf(',') < 0) {
            longestUnmarked = Math.max(longestUnmarked, digits.length());
        } else if (!numeral.fits(COMMA)) {
            onlyPoint++;
        } else if (!numeral.fits(POINT)) {
            onlyComma++;
        } else if (open == null) {
            open = numeral;
            openLine = line;
        } else {
            bothMarks |= markIn(open) != markIn(numeral);
        }
    }

    /**
     * Asks when the column does not tell. Where it tells both, the more frequent mark holds, and numbers that do not
     * fit it are for the caller to refuse.
     *
     * @param ungrouped whether the column is known to have no thousands marks
     */
    public DecimalMark decide(TableFile.Form form, boolean ungrouped) {
        if (onlyPoint + onlyComma > 0 || open == null) {
            return onlyComma > onlyPoint ? COMMA : POINT;
        }
        DecimalMark seen = markIn(open);
        // Semicolons are there because the comma is taken, and nobody groups with points between commas. But 987
        // beside 1,234 looks like thousands, whereas 9876 shows that there are no thousands marks.
        boolean usual = (seen == COMMA ? ";" : ",").equals(form.separator()) && longestUnmarked < 3;
        if (!bothMarks && (ungrouped || usual || longestUnmarked > 3)) {
            return seen;
        }
        throw Question.ask("decimalMark", DecimalMark.choices(), "table.ask.decimalMark", open.digits(), openLine);
    }

    private static DecimalMark markIn(Numeral numeral) {
        return numeral.digits().indexOf(',') < 0 ? POINT : COMMA;
    }
}
