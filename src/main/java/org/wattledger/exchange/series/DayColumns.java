package org.wattledger.exchange.series;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The columns of a table that has a row for each day.
 *
 * @param perDay the intervals of a day of 24 hours
 * @param edge which end of its interval a column's heading names
 * @param counted whether the headings count the intervals, and do not name times
 */
record DayColumns(List<Slot> slots, int perDay, Edge edge, boolean counted) {

    /**
     * @param number its interval's place in the day by the wall clock, from 0
     * @param second whether it is for the second pass through the hour that repeats
     */
    record Slot(int column, int number, boolean second) {}

    private static final int MINUTES_PER_DAY = 1440;
    private static final Pattern TIME = Pattern.compile(
            "(?i)\\D*(\\d{1,2})(?:[:.](\\d\\d)(?::00)? ?(?:([ap])\\.?m)?| ?([ap])\\.?m|(?= ?h? ?[-–] ?\\d\\d? ?h?$))(.*)");
    private static final Pattern COUNT = Pattern.compile("\\D*?(\\d{1,3})\\D*");

    private record Label(int column, int value) {}

    /** Empty when the header does not cut a day into 24 or more equal parts. */
    static Optional<DayColumns> of(Header header) {
        for (int i = header.rows().size() - 1; i >= 0; i--) {
            List<String> cells = header.rows().get(i).cells();
            Optional<DayColumns> found = timed(cells).or(() -> counted(cells));
            if (found.isPresent()) {
                return found;
            }
        }
        return Optional.empty();
    }

    /** For a file without a header. */
    static Optional<DayColumns> of(Outline outline, TimeLayout times) {
        List<Integer> numbers = outline.columns(column -> !times.holds(column)
                && column > outline.header().dateColumn()
                && outline.sample().stream().anyMatch(row -> Outline.number(row, column)));
        return counting(IntStream.range(0, numbers.size())
                .mapToObj(i -> new Label(numbers.get(i), i))
                .toList());
    }

    private static Optional<DayColumns> timed(List<String> cells) {
        List<Label> labels = new ArrayList<>();
        boolean ranges = false;
        for (int column = 0; column < cells.size(); column++) {
            Matcher time = TIME.matcher(cells.get(column));
            if (time.matches() && !Words.QUALITY.in(cells.get(column))) {
                int hour = Integer.parseInt(time.group(1));
                String half = time.group(3) != null ? time.group(3) : time.group(4);
                hour = half == null ? hour : hour % 12 + (half.equalsIgnoreCase("p") ? 12 : 0);
                labels.add(
                        new Label(column, hour * 60 + (time.group(2) == null ? 0 : Integer.parseInt(time.group(2)))));
                ranges |= time.group(5).matches("\\D*[-–] ?\\d.*");
            }
        }
        int perDay = (int) labels.stream().map(Label::value).distinct().count();
        if (perDay < 24 || MINUTES_PER_DAY % perDay != 0 || labels.size() > perDay + perDay / 24) {
            return Optional.empty();
        }
        if (labels.get(1).value > labels.get(2).value) {
            Collections.reverse(labels);
        }
        int minutes = MINUTES_PER_DAY / perDay;
        int first = labels.get(0).value;
        boolean regular =
                labels.stream().allMatch(label -> label.value % minutes == 0 && label.value <= MINUTES_PER_DAY);
        if (!regular || first > (ranges ? 0 : minutes)) {
            return Optional.empty();
        }
        List<Label> numbered = labels.stream()
                .map(label -> new Label(label.column, Math.floorMod(label.value - first, MINUTES_PER_DAY) / minutes))
                .toList();
        return Optional.of(new DayColumns(slots(numbered), perDay, first == 0 ? Edge.START : Edge.END, false));
    }

    private static Optional<DayColumns> counted(List<String> cells) {
        List<Label> labels = new ArrayList<>();
        for (int column = 0; column < cells.size(); column++) {
            Matcher count = COUNT.matcher(cells.get(column));
            if (count.matches() && !Words.QUALITY.in(cells.get(column))) {
                int number = Integer.parseInt(count.group(1));
                int last = labels.isEmpty() ? 0 : labels.get(labels.size() - 1).value;
                if (number == last || number == last + 1) {
                    labels.add(new Label(column, number));
                }
            }
        }
        return counting(labels.stream()
                .map(label -> new Label(label.column, label.value - labels.get(0).value))
                .toList());
    }

    private static Optional<DayColumns> counting(List<Label> labels) {
        return IntStream.of(24, 48, 96, 144, 288)
                .filter(perDay -> labels.size() == perDay || labels.size() == perDay + perDay / 24)
                .mapToObj(perDay -> new DayColumns(slots(labels), perDay, Edge.END, true))
                .findFirst();
    }

    private static List<Slot> slots(List<Label> labels) {
        Set<Integer> seen = new HashSet<>();
        return labels.stream()
                .map(label -> new Slot(label.column, label.value, !seen.add(label.value)))
                .toList();
    }

    int minutes() {
        return MINUTES_PER_DAY / perDay;
    }

    /** With those past the header's end, which only the day of 25 hours fills. */
    List<Slot> within(int rowSize, int headerSize) {
        List<Slot> all = new ArrayList<>(slots);
        int last = slots.get(slots.size() - 1).column;
        for (int column = last + 1; last + 1 == headerSize && column < rowSize; column++) {
            all.add(new Slot(column, all.size(), false));
        }
        return all;
    }
}
