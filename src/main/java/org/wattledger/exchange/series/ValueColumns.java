package org.wattledger.exchange.series;

import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.wattledger.exchange.table.Question;
import org.wattledger.message.Refusal;

/** Finds the columns to import, in a table that has a row for each time. */
final class ValueColumns {

    private final Outline outline;
    private final Answers answers;
    private final List<Integer> offered;

    ValueColumns(Outline outline, TimeLayout times, Answers answers) {
        this.outline = outline;
        this.answers = answers;
        this.offered = outline.columns(column -> !times.holds(column) && holdsNumbers(column));
    }

    /** A column whose heading names a unit may start with nothing but gaps. */
    private boolean holdsNumbers(int column) {
        long numbers = outline.sample().stream()
                .filter(row -> Outline.number(row, column))
                .count();
        long others = outline.cells(column).stream()
                        .filter(cell -> !ValueCells.gap(cell))
                        .count()
                - numbers;
        boolean headed = unit(column) != null || meaning(column).named() != null;
        return headed ? numbers > 0 || others <= 1 : numbers > 0 && numbers >= others;
    }

    List<Integer> offered() {
        return offered;
    }

    List<Integer> chosen() {
        if (!answers.columns.isEmpty()) {
            return answers.columns.stream()
                    .map(name -> outline.header().find("column", name, offered, outline.width()))
                    .toList();
        }
        if (offered.isEmpty()) {
            throw Refusal.unusable("series.noNumbers");
        }
        List<Integer> left = matching(offered, column -> meaning(column).named() != null);
        if (left.isEmpty()) {
            left = likely();
        }
        if (answers.quantities.size() == 1 && left.size() > 1) {
            left = matching(left, column -> meaning(column).quantity().equals(answers.quantities.get(0)));
        }
        boolean toldApart = left.stream()
                                .map(column -> meaning(column).quantity())
                                .distinct()
                                .count()
                        == left.size()
                && left.stream().allMatch(column -> unit(column) != null || says(column));
        if (left.isEmpty() || (left.size() > 1 && !toldApart)) {
            throw Question.ask("column", outline.header().choices(offered), "series.ask.column");
        }
        return left;
    }

    /** Energy goes before power, and both before numbers that say nothing of themselves. */
    private List<Integer> likely() {
        List<Integer> left = matching(offered, column -> !aboutSomethingElse(column));
        Unit wanted = answers.units.size() == 1 ? Unit.parse(answers.units.get(0)) : null;
        if (answers.kind == Kind.POWER || (wanted != null && !wanted.energy())) {
            left = preferring(left, column -> !energy(column));
        } else if (left.stream().anyMatch(this::energy)) {
            left = matching(left, column -> energy(column) || (unit(column) == null && says(column)));
        }
        return wanted == null
                ? left
                : preferring(left, column -> {
                    Unit own = unit(column);
                    return own == null || own.base().equals(wanted.base());
                });
    }

    private boolean aboutSomethingElse(int column) {
        String heading = outline.header().heading(column);
        if (Words.ALIEN.in(heading) || heading.matches("(?s).*[€$£].*")) {
            return true;
        }
        if (unit(column) != null) {
            return !energy(column) && Words.EXTREME.in(heading);
        }
        return Words.OTHER.in(heading) && !says(column);
    }

    private boolean says(int column) {
        String heading = outline.header().heading(column);
        Meaning meaning = meaning(column);
        return meaning.flow() != null
                || meaning.named() != null
                || meaning.reactive()
                || Words.ENERGY.in(heading)
                || Words.COUNTER.in(heading);
    }

    private boolean energy(int column) {
        Unit unit = unit(column);
        return unit != null && unit.energy();
    }

    private @Nullable Unit unit(int column) {
        return meaning(column).unit();
    }

    private Meaning meaning(int column) {
        return Meaning.of(outline.header().heading(column));
    }

    private static List<Integer> preferring(List<Integer> columns, Predicate<Integer> test) {
        List<Integer> passing = matching(columns, test);
        return passing.isEmpty() ? columns : passing;
    }

    private static List<Integer> matching(List<Integer> columns, Predicate<Integer> test) {
        return columns.stream().filter(test).toList();
    }
}
