package org.wattledger.profile;

import java.math.BigDecimal;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.wattledger.message.Message;
import org.wattledger.message.Refusal;

/** Something that a meter cannot tell of itself, and that its user therefore sets. */
public sealed interface Option {

    String name();

    Message label();

    @Nullable
    Message help();

    /** A {@code String} for a choice, a {@code BigDecimal} for a number. */
    Object defaultValue();

    /** The value in the type of {@link #defaultValue}, or a refusal that names {@code field}. */
    Object check(String field, Object value);

    /** One of some named values; {@code choices} gives their labels, in display order. */
    record Choice(String name, Message label, @Nullable Message help, Map<String, Message> choices, String defaultValue)
            implements Option {

        @Override
        public String check(String field, Object value) {
            if (!choices.containsKey(value.toString())) {
                throw Refusal.invalid(field, "profile.option.choice", String.join(", ", choices.keySet()));
            }
            return value.toString();
        }
    }

    /** A number from {@code min} to {@code max}, both included. */
    record Numeric(
            String name, Message label, @Nullable Message help, BigDecimal min, BigDecimal max, BigDecimal defaultValue)
            implements Option {

        private static final int MAX_DECIMALS = 9;

        @Override
        public BigDecimal check(String field, Object value) {
            try {
                BigDecimal number = new BigDecimal(value.toString().strip());
                if (number.compareTo(min) >= 0 && number.compareTo(max) <= 0) {
                    if (number.stripTrailingZeros().scale() > MAX_DECIMALS) {
                        throw Refusal.invalid(field, "profile.option.decimals", MAX_DECIMALS);
                    }
                    return number.signum() == 0 ? BigDecimal.ZERO : number;
                }
            } catch (NumberFormatException notANumber) {
                throw outOfRange(field);
            }
            throw outOfRange(field);
        }

        private Refusal outOfRange(String field) {
            return Refusal.invalid(field, "profile.option.number", min.toPlainString(), max.toPlainString());
        }
    }
}
