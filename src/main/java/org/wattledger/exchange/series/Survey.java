package org.wattledger.exchange.series;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.wattledger.exchange.series.Layout.Block;
import org.wattledger.exchange.series.TimeLayout.When;
import org.wattledger.exchange.table.MarkSurvey;
import org.wattledger.exchange.table.Numeral;
import org.wattledger.exchange.table.Row;

/** The first pass through a file. It gathers what can be decided only when every row has been seen. */
final class Survey implements Layout.Visitor {

    /** All that the file says about one value: above its block, above its column, and in its row or cell. */
    record Source(Meaning title, Meaning heading, Meaning row) {

        static Source of(Block block, int field, Meaning tags, @Nullable Numeral numeral) {
            Unit unit = numeral == null || numeral.suffix().isEmpty() ? null : Unit.parse(numeral.suffix());
            return new Source(
                    block.title(), block.fields().get(field).meaning(), unit == null ? tags : tags.withUnit(unit));
        }
    }

    final DateSurvey dates = new DateSurvey();

    /** By field. */
    final List<MarkSurvey> marks = new ArrayList<>();

    final List<Set<Source>> sources = new ArrayList<>();

    int lowestPeriod = Integer.MAX_VALUE;
    int highestPeriod;

    private final Layout layout;
    private final int dateColumn;

    Survey(Layout layout) {
        this.layout = layout;
        this.dateColumn = layout.times.used().get(0);
        for (int i = 0; i < layout.first.fields().size(); i++) {
            marks.add(new MarkSurvey());
            sources.add(new LinkedHashSet<>());
        }
    }

    @Override
    public void data(Row row, When when, Block block) {
        dates.add(when.day(), when.end() == null ? null : when.end().day(), row.cell(dateColumn), row.line());
        lowestPeriod = Math.min(lowestPeriod, when.period());
        highestPeriod = Math.max(highestPeriod, when.period());
        Meaning tags = layout.tags.meaning(row);
        DayColumns days = block.days();
        if (days != null) {
            days.within(row.size(), block.header().size()).forEach(slot -> add(row, slot.column(), 0, block, tags));
            return;
        }
        for (int field = 0; field < block.fields().size(); field++) {
            add(row, block.fields().get(field).column(), field, block, tags);
        }
    }

    private void add(Row row, int column, int field, Block block, Meaning tags) {
        Numeral numeral = ValueCells.numeral(row, column);
        if (numeral != null) {
            marks.get(field).add(numeral, row.line());
            sources.get(field).add(Source.of(block, field, tags, numeral));
        }
    }
}
