package org.wattledger.exchange.list;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.wattledger.inventory.Meter;
import org.wattledger.inventory.Term;
import org.wattledger.message.Message;

/** The terms of a virtual meter in one cell: {@code [Main] - 0.3 * [Lift] + [Other site].[Pump]}. */
final class Formula {

    /** A term by its names. The site is null for that of the virtual meter. */
    record Part(BigDecimal factor, @Nullable String site, String meter) {}

    private static final String NAME = "\\[((?:[^\\]]|]]){1,200}+)]";
    private static final Pattern PART = Pattern.compile(
            "\\G\\h*([+−–-]|^)\\h*(?:(\\d{1,12}(?:[.,]\\d{1,12})?)\\h*[*×x]?\\h*)?(?:" + NAME + "\\.)?" + NAME);

    private Formula() {}

    static String write(Meter meter, Directory directory) {
        StringBuilder text = new StringBuilder();
        for (Term term : meter.terms()) {
            Meter other = directory.meter(term.meterId());
            text.append(term.factor().signum() < 0 ? " - " : text.isEmpty() ? "" : " + ");
            if (term.factor().abs().compareTo(BigDecimal.ONE) != 0) {
                text.append(term.factor().abs().stripTrailingZeros().toPlainString())
                        .append(" * ");
            }
            if (other.siteId() != meter.siteId()) {
                text.append(bracketed(directory.site(other.siteId()).name())).append('.');
            }
            text.append(bracketed(other.name()));
        }
        return text.toString().strip();
    }

    static List<Part> read(Line line) {
        String text = line.text(Column.TERMS);
        List<Part> parts = new ArrayList<>();
        int reached = 0;
        for (Matcher part = PART.matcher(text); part.find(); reached = part.end()) {
            BigDecimal factor = part.group(2) == null
                    ? BigDecimal.ONE
                    : new BigDecimal(part.group(2).replace(',', '.'));
            parts.add(new Part(
                    part.group(1).matches("\\+?") ? factor : factor.negate(),
                    part.group(3) == null ? null : part.group(3).replace("]]", "]"),
                    part.group(4).replace("]]", "]")));
        }
        if (reached < text.length()) {
            throw line.fault(Column.TERMS, Message.of("meterList.formula"));
        }
        return parts;
    }

    private static String bracketed(String name) {
        return "[" + name.replace("]", "]]") + "]";
    }
}
