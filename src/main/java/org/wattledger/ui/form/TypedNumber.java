package org.wattledger.ui.form;

import java.math.BigDecimal;
import java.text.DecimalFormatSymbols;
import java.util.Locale;
import java.util.regex.Pattern;
import org.wattledger.message.Refusal;

/** Reads a number as people type it: with a decimal point or a decimal comma, and with or without thousands marks. */
final class TypedNumber {

    private static final int LONGEST = 40;
    private static final Pattern PLAIN = Pattern.compile("[+-]?(\\d+([.,]\\d*)?|[.,]\\d+)");
    private static final Pattern GROUPED =
            Pattern.compile("[+-]?[1-9]\\d{0,2}(?<mark>[.,' ])\\d{3}(\\k<mark>\\d{3})*((?!\\k<mark>)[.,]\\d+)?");

    private TypedNumber() {}

    static BigDecimal parse(String field, String typed, Locale locale) {
        String text = typed.replaceAll("\\h", " ").strip().replace('−', '-').replace('’', '\'');
        var grouped = GROUPED.matcher(text);
        boolean plain = PLAIN.matcher(text).matches();
        if (text.length() > LONGEST || !(plain || grouped.matches())) {
            throw Refusal.invalid(field, "ui.number.invalid");
        }
        if (!plain) {
            return new BigDecimal(text.replace(grouped.group("mark"), "").replace(',', '.'));
        }
        // "1,500" is one and a half only where the comma is the decimal mark. Elsewhere, a guess could be 1000 times
        // off.
        char decimalMark = DecimalFormatSymbols.getInstance(locale).getDecimalSeparator() == ',' ? ',' : '.';
        if (grouped.matches() && text.indexOf(decimalMark) < 0) {
            String mark = grouped.group("mark");
            throw Refusal.invalid(
                    field, "ui.number.ambiguous", text.replace(mark, ""), text.replace(mark.charAt(0), decimalMark));
        }
        return new BigDecimal(text.replace(',', '.'));
    }
}
