package org.wattledger.message;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** The checks that most input needs. Each returns the value to keep, or refuses it and names the field. */
public final class Check {

    private static final int LONGEST_NAME = 200;
    private static final int LONGEST_PASSWORD = 1000;

    private Check() {}

    public static <T> T required(String field, @Nullable T value) {
        if (value == null) {
            throw Refusal.invalid(field, "check.required");
        }
        return value;
    }

    /** One line of text, without the blanks around it. */
    public static String name(String field, @Nullable String value) {
        String name = required(field, value).strip();
        if (name.isEmpty()) {
            throw Refusal.invalid(field, "check.required");
        }
        if (name.length() > LONGEST_NAME) {
            throw Refusal.invalid(field, "check.tooLong", LONGEST_NAME);
        }
        if (name.codePoints().anyMatch(c -> Character.isISOControl(c) || Character.getType(c) == Character.SURROGATE)) {
            throw Refusal.invalid(field, "check.controlCharacter");
        }
        return name;
    }

    /** One for another server, with any blanks around it. */
    public static String password(String field, String value) {
        if (value.length() > LONGEST_PASSWORD) {
            throw Refusal.invalid(field, "check.tooLong", LONGEST_PASSWORD);
        }
        if (value.chars().anyMatch(Character::isISOControl)) {
            throw Refusal.invalid(field, "check.controlCharacter");
        }
        return value;
    }

    public static int range(String field, @Nullable Integer value, int min, int max) {
        int number = required(field, value);
        if (number < min || number > max) {
            throw Refusal.invalid(field, "check.range", min, max, number);
        }
        return number;
    }

    /** A number of at most twelve digits on either side of the decimal mark. */
    public static BigDecimal decimal(String field, @Nullable BigDecimal value) {
        BigDecimal number = required(field, value).stripTrailingZeros();
        if (number.scale() > 12 || (long) number.precision() - number.scale() > 12) {
            throw Refusal.invalid(field, "check.digits", 12);
        }
        return number.scale() < 0 ? number.setScale(0) : number;
    }

    public static BigDecimal positive(String field, @Nullable BigDecimal value) {
        BigDecimal number = decimal(field, value);
        if (number.signum() <= 0) {
            throw Refusal.invalid(field, "check.positive");
        }
        return number;
    }
}
