package org.wattledger.exchange.table;

import java.math.BigDecimal;
import java.text.Normalizer;
import org.jspecify.annotations.Nullable;

/**
 * A number as it is written, before its column's decimal mark is known.
 *
 * @param digits with their marks
 * @param suffix what follows the number, such as a unit
 * @param typed whether it comes from a number cell, where there is nothing to decide
 */
public record Numeral(boolean negative, String digits, int exponent, String suffix, boolean typed) {

    private static final int LONGEST = 60;
    private static final String GROUPING = " '’";

    /** Null unless the text starts with a number that is well formed with one of the decimal marks. */
    public static @Nullable Numeral of(String cell, boolean typed) {
        if (cell.isEmpty() || cell.length() > LONGEST) {
            return null;
        }
        String text = Normalizer.normalize(cell, Normalizer.Form.NFKC);
        boolean negative = "-−–".indexOf(text.charAt(0)) >= 0;
        int start = negative || text.charAt(0) == '+' ? 1 : 0;
        int end = start;
        while (end < text.length() && continues(text, end)) {
            end++;
        }
        String digits = text.substring(start, end);
        int exponent = 0;
        if (end < text.length() && Character.toLowerCase(text.charAt(end)) == 'e') {
            String power = text.substring(end + 1);
            if (power.matches("[+-]?[0-9]{1,3}")) {
                exponent = Integer.parseInt(power);
                end = text.length();
            }
        }
        String suffix = text.substring(end).strip();
        boolean minusLast = !negative && suffix.equals("-");
        Numeral numeral = new Numeral(negative || minusLast, digits, exponent, minusLast ? "" : suffix, typed);
        return numeral.fits(DecimalMark.POINT) || numeral.fits(DecimalMark.COMMA) ? numeral : null;
    }

    private static boolean continues(String text, int at) {
        char c = text.charAt(at);
        return digit(c)
                || c == '.'
                || c == ','
                || (GROUPING.indexOf(c) >= 0 && at + 1 < text.length() && digit(text.charAt(at + 1)));
    }

    private static boolean digit(char c) {
        return c >= '0' && c <= '9';
    }

    /** Thousands come in threes (in India in twos before the last three), and their first group is not 0. */
    public boolean fits(DecimalMark mark) {
        if (typed) {
            return true;
        }
        int run = 0;
        int groups = 0;
        int at = 0;
        for (; at < digits.length() && digits.charAt(at) != mark.sign; at++) {
            if (digit(digits.charAt(at))) {
                run++;
            } else if (run > 3
                    || run < (groups == 0 ? 1 : digits.charAt(at) == ',' ? 2 : 3)
                    || digits.charAt(0) == '0') {
                return false;
            } else {
                groups++;
                run = 0;
            }
        }
        if (groups > 0 && run != 3) {
            return false;
        }
        for (at++; at < digits.length(); at++) {
            if (!digit(digits.charAt(at))) {
                return false;
            }
            run++;
        }
        return run > 0;
    }

    /** For a mark that it {@link #fits}. */
    public BigDecimal value(DecimalMark mark) {
        char decimal = typed ? '.' : mark.sign;
        char[] plain = new char[digits.length()];
        int length = 0;
        for (int i = 0; i < digits.length(); i++) {
            char c = digits.charAt(i);
            if (digit(c) || c == decimal) {
                plain[length++] = c == decimal ? '.' : c;
            }
        }
        BigDecimal value = new BigDecimal(plain, 0, length).scaleByPowerOfTen(exponent);
        return negative ? value.negate() : value;
    }
}
