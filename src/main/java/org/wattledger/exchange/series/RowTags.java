package org.wattledger.exchange.series;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.wattledger.exchange.table.Cells;
import org.wattledger.exchange.table.DecimalMark;
import org.wattledger.exchange.table.Numeral;
import org.wattledger.exchange.table.Row;
import org.wattledger.ledger.slot.Quality;

/** The columns that say, row by row, what the values are: their direction, unit, quality and coverage. */
final class RowTags {

    private static final int MOST_DISTINCT = 8;
    private static final int MOST_REMEMBERED = 1000;

    private final List<Integer> telling;
    private final List<Integer> qualities;
    private final List<Integer> coverages;
    private final Map<String, Meaning> meanings = new HashMap<>();
    private final Map<String, Quality> grades = new HashMap<>();

    RowTags(Outline outline, Predicate<Integer> taken) {
        Header header = outline.header();
        telling = outline.columns(column -> !taken.test(column) && tells(outline, column));
        qualities = outline.columns(column -> !taken.test(column) && Words.QUALITY.in(header.heading(column)));
        coverages = outline.columns(column -> header.heading(column).equalsIgnoreCase("coverage"));
    }

    private boolean tells(Outline outline, int column) {
        List<String> cells = outline.cells(column);
        return cells.size() * 2 > outline.sample().size()
                && cells.stream().distinct().count() <= MOST_DISTINCT
                && outline.mostly(column, this::tells)
                && (cells.size() == outline.sample().size()
                        || Words.UNIT.in(outline.header().heading(column))
                        || cells.stream().allMatch(this::tells));
    }

    private boolean tells(String cell) {
        Meaning meaning = meaning(cell);
        return meaning.flow() != null || meaning.named() != null || Unit.parse(cell) != null;
    }

    /** Refuses a row that does not say what the others do, since it could then be taken for the wrong thing. */
    Meaning meaning(Row row) {
        Meaning all = Meaning.NONE;
        for (int column : telling) {
            Meaning one = meaning(row.cell(column));
            if (one.equals(Meaning.NONE)) {
                throw row.fault("series.unknownTag", Cells.excerpt(row.cell(column)), Row.letter(column));
            }
            all = all.or(one);
        }
        return all;
    }

    /** Missing also for an interval that is known only in part: its value is not that of the whole interval. */
    Quality quality(Row row) {
        Quality quality = Quality.MEASURED;
        for (int column : qualities) {
            if (grades.size() > MOST_REMEMBERED) {
                grades.clear();
            }
            quality = quality.worse(grades.computeIfAbsent(row.cell(column), RowTags::grade));
        }
        for (int column : coverages) {
            Numeral share = row.numeral(column);
            DecimalMark mark = row.cell(column).contains(",") ? DecimalMark.COMMA : DecimalMark.POINT;
            if (share != null && share.fits(mark) && share.value(mark).compareTo(BigDecimal.ONE) < 0) {
                return Quality.MISSING;
            }
        }
        return quality;
    }

    private Meaning meaning(String cell) {
        if (meanings.size() > MOST_REMEMBERED) {
            meanings.clear();
        }
        return meanings.computeIfAbsent(cell, Meaning::ofCell);
    }

    private static Quality grade(String cell) {
        String word = Cells.folded(cell);
        if (word.matches("(estim|stimat|geschatzt|ersatzwert|substitut|interpol).*")) {
            return Quality.ESTIMATED;
        }
        return switch (word) {
            case "logged" -> Quality.LOGGED;
            case "missing" -> Quality.MISSING;
            default -> Quality.MEASURED;
        };
    }
}
