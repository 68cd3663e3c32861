package org.wattledger.exchange.series;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wattledger.exchange.series.Stamp.Day;
import org.wattledger.exchange.table.Question;

/** Looks at all the dates of a file, to decide the order of day, month and year. */
final class DateSurvey {

    /** With so many rows to a date, the file is a load curve, and those run on from one day to the next. */
    private static final int ROWS_OF_A_CURVE = 12;

    private static final int LEAP_DAYS = 300;

    private static final class Candidate {
        final DateOrder order;
        long impossible;
        long nextDays;
        long leaps;

        Candidate(DateOrder order) {
            this.order = order;
        }
    }

    private final List<Candidate> candidates =
            Stream.of(DateOrder.values()).map(Candidate::new).toList();
    private long rows;
    private long changes;
    private boolean dotted;
    private boolean dayAndMonthDiffer;
    private @Nullable Day last;
    private String example = "";
    private int exampleLine;

    void add(Day day, @Nullable Day endDay, String text, int line) {
        if (endDay != null && !endDay.certain()) {
            candidates.forEach(candidate -> candidate.impossible += endDay.in(candidate.order) == null ? 1 : 0);
            dayAndMonthDiffer |= endDay.first() != endDay.second();
        }
        if (day.certain()) {
            return;
        }
        rows++;
        if (day.equals(last)) {
            return;
        }
        if (last == null || (!dayAndMonthDiffer && day.first() != day.second())) {
            example = text;
            exampleLine = line;
        }
        dotted |= day.form() == Stamp.Form.DOTTED;
        dayAndMonthDiffer |= day.first() != day.second();
        changes += last == null ? 0 : 1;
        for (Candidate candidate : candidates) {
            LocalDate date = day.in(candidate.order);
            LocalDate before = last == null ? null : last.in(candidate.order);
            if (date == null) {
                candidate.impossible++;
            } else if (before != null) {
                long days = Math.abs(ChronoUnit.DAYS.between(before, date));
                candidate.nextDays += days == 1 ? 1 : 0;
                candidate.leaps += days > LEAP_DAYS ? 1 : 0;
            }
        }
        last = day;
    }

    /** Where no order suits every date, the one that suits most; the others are then bad rows. */
    DateOrder decide() {
        if (rows == 0) {
            return DateOrder.YMD;
        }
        long fewest =
                candidates.stream().mapToLong(each -> each.impossible).min().orElseThrow();
        List<Candidate> left = narrowed(candidates, each -> each.impossible == fewest);
        left = narrowed(left, each -> each.order != DateOrder.MDY || (dayAndMonthDiffer && !dotted));
        left = narrowed(left, each -> changes < 2 || each.leaps < changes);
        left = narrowed(left, each -> changes > 0 && each.nextDays == changes && rows > ROWS_OF_A_CURVE * changes);
        if (left.size() == 1) {
            return left.get(0).order;
        }
        List<DateOrder> orders = left.stream().map(each -> each.order).toList();
        throw Question.ask(
                "dateOrder", Answers.choices("dateOrder", orders), "series.ask.dateOrder", example, exampleLine);
    }

    private static List<Candidate> narrowed(List<Candidate> all, Predicate<Candidate> test) {
        List<Candidate> passing = all.stream().filter(test).toList();
        return passing.isEmpty() ? all : passing;
    }
}
