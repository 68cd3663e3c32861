package org.wattledger.billing.document;

import java.math.BigDecimal;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wattledger.billing.bill.Bill;
import org.wattledger.billing.bill.Line;
import org.wattledger.billing.bill.Split;
import org.wattledger.billing.bill.Trace;
import org.wattledger.billing.bill.Warning;
import org.wattledger.message.Message;

/** The rows of a spreadsheet, with numbers as numbers. Headings and cells may be messages. */
public record Sheet(String title, List<?> headings, List<List<@Nullable Object>> rows) {

    private static final int AMOUNT_COLUMN = 7;

    /** The lines, with a column for each part of a split, and below them all that the face of the bill says. */
    public static Sheet of(Statement statement, Locale locale) {
        Bill bill = statement.bill();
        Wording words = new Wording(bill, locale);
        List<Split.Share> parts = statement.parts();
        List<Object> headings =
                headings("charge", "firstDay", "lastDay", "quantity", "unit", "price", "periods", "amount");
        parts.forEach(part -> headings.add(part.label()));
        headings.add(Message.of("bill.details"));
        List<List<@Nullable Object>> rows = new ArrayList<>();
        for (Line line : bill.lines()) {
            int index = rows.size();
            List<@Nullable Object> row = cells(
                    line.label(),
                    line.from(),
                    line.to().minusDays(1),
                    line.quantity(),
                    line.unit(),
                    line.price(),
                    line.periods(),
                    line.amount());
            parts.forEach(part -> row.add(part.amounts().get(index)));
            row.add(words.details(line));
            rows.add(row);
        }
        rows.add(summary("bill.total", bill.total(), parts, Split.Share::total));
        rows.add(cells());
        rows.add(summary("bill.sheet.energy", bill.energyKwh(), parts, Split.Share::energyKwh));
        rows.add(summary(
                "bill.sheet.estimated",
                Warning.percent(bill.estimatedShare()),
                parts,
                part -> Warning.percent(part.estimatedShare())));
        rows.add(summary(
                "bill.sheet.missing",
                Warning.percent(bill.missingShare()),
                parts,
                part -> Warning.percent(part.missingShare())));
        rows.add(cells(
                Message.of("bill.meter"), bill.meter().name(), bill.meter().siteName()));
        rows.add(cells(Message.of("bill.tariff"), words.tariffs()));
        rows.add(cells(Message.of("bill.currency"), bill.currency()));
        rows.add(cells(statement.status(words)));
        statement.warnings().forEach(warning -> rows.add(cells(warning)));
        return new Sheet(statement.title(), headings, rows);
    }

    /** The intervals behind one line. */
    public static Sheet of(Bill bill, Line line, List<Trace.Interval> intervals) {
        ZoneId zone = bill.meter().timeZone();
        return new Sheet(
                Statement.of(bill, null).title() + " " + line.label(),
                headings("start", "end", "band", "quantity", "unit", "quality", "activeKwh", "price", "amount"),
                intervals.stream()
                        .map(one -> cells(
                                one.start().atZone(zone),
                                one.end().atZone(zone),
                                one.band(),
                                one.quantity(),
                                line.unit(),
                                one.quality().label(),
                                one.activeKwh(),
                                one.price(),
                                one.amount()))
                        .toList());
    }

    private static List<Object> headings(String... names) {
        return new ArrayList<>(
                Stream.of(names).map(name -> Message.of("bill." + name)).toList());
    }

    private static List<@Nullable Object> summary(
            String key,
            @Nullable BigDecimal value,
            List<Split.Share> parts,
            Function<Split.Share, @Nullable BigDecimal> ofPart) {
        List<@Nullable Object> row = cells(new Object[AMOUNT_COLUMN]);
        row.set(0, Message.of(key));
        row.add(value);
        parts.forEach(part -> row.add(ofPart.apply(part)));
        return row;
    }

    static List<@Nullable Object> cells(@Nullable Object... cells) {
        return new ArrayList<>(Arrays.asList(cells));
    }
}
