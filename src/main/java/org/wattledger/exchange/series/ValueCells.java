package org.wattledger.exchange.series;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.wattledger.exchange.table.Cells;
import org.wattledger.exchange.table.DecimalMark;
import org.wattledger.exchange.table.Numeral;
import org.wattledger.exchange.table.Row;

/** Reads the cell of a value. */
final class ValueCells {

    private static final Pattern GAP = Pattern.compile("(?i)|[-–—?]{1,3}|#?n[./]?[adv]\\.?|nan|null|none|missing");
    private static final MathContext PRECISION = new MathContext(Spool.DIGITS, RoundingMode.HALF_EVEN);
    private static final int MOST_WHOLE_DIGITS = 15;

    private ValueCells() {}

    /** Whether it says that nothing is known. */
    static boolean gap(String cell) {
        return GAP.matcher(cell).matches();
    }

    /** Null for a gap. Refuses what is neither that nor a number. */
    static @Nullable Numeral numeral(Row row, int column) {
        Numeral numeral = row.numeral(column);
        boolean sound = numeral == null
                ? gap(row.cell(column))
                : numeral.suffix().isEmpty() || Unit.parse(numeral.suffix()) != null;
        if (!sound) {
            throw row.fault("series.notANumber", Cells.excerpt(row.cell(column)), Row.letter(column));
        }
        return numeral;
    }

    /** In the base unit, with the digits that can be stored. */
    static BigDecimal value(Row row, int column, Numeral numeral, DecimalMark mark, Unit unit) {
        if (!numeral.fits(mark)) {
            throw row.fault("series.otherMark", row.cell(column), Row.letter(column), mark.label());
        }
        BigDecimal value =
                numeral.value(mark).scaleByPowerOfTen(unit.exponent()).round(PRECISION);
        if (value.signum() != 0 && value.precision() - value.scale() > MOST_WHOLE_DIGITS) {
            throw row.fault("series.tooLarge", row.cell(column), Row.letter(column));
        }
        return value.setScale(Math.max(0, Math.min(Spool.DIGITS, value.scale())), RoundingMode.HALF_EVEN);
    }
}
