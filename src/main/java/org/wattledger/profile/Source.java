package org.wattledger.profile;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A way to get a value out of a poll's replies. */
sealed interface Source {

    /** Null when the replies hold no value. */
    @Nullable
    BigDecimal decode(Replies replies);

    /** All registers that must be read in the same poll. */
    Stream<Block> blocks();

    /**
     * A number in registers.
     *
     * @param times the option or fact that multiplies it
     * @param timesTenTo the option or fact that gives its power of ten
     * @param settings where the facts among those two are
     */
    record Stored(
            Field field,
            @Nullable String times,
            @Nullable String timesTenTo,
            List<Block> settings,
            @Nullable Field negativeWhen,
            @Nullable Field invalidWhen)
            implements Source {

        private static final Range EXPONENTS = new Range(BigDecimal.valueOf(-12), BigDecimal.valueOf(12));

        @Override
        public @Nullable BigDecimal decode(Replies replies) {
            BigDecimal value = field.decode(replies);
            if (value != null && (times != null || timesTenTo != null)) {
                BigDecimal factor = factor(replies);
                value = factor == null ? null : value.multiply(factor);
            }
            if (value != null && negativeWhen != null) {
                BigDecimal sign = negativeWhen.decode(replies);
                value = sign == null ? null : sign.signum() == 0 ? value : value.negate();
            }
            if (invalidWhen != null) {
                BigDecimal invalid = invalidWhen.decode(replies);
                return invalid == null || invalid.signum() != 0 ? null : value;
            }
            return value;
        }

        /** Null when a setting is unknown or senseless: a multiplier of 0 must not make every counter 0. */
        @Nullable
        BigDecimal factor(Variables variables) {
            Object multiplier = times == null ? BigDecimal.ONE : variables.value(times);
            Object exponent = timesTenTo == null ? BigDecimal.ZERO : variables.value(timesTenTo);
            return multiplier instanceof BigDecimal factor
                            && factor.signum() != 0
                            && exponent instanceof BigDecimal power
                            && EXPONENTS.contains(power)
                    ? factor.scaleByPowerOfTen(power.intValue())
                    : null;
        }

        @Override
        public Stream<Block> blocks() {
            return Stream.concat(
                    Stream.of(field, negativeWhen, invalidWhen)
                            .flatMap(Stream::ofNullable)
                            .map(Field::at),
                    settings.stream());
        }
    }

    /** A number whose coding is one of the meter's settings. Those are read with it, as they can change any time. */
    record Switched(List<Case> cases, List<Block> settings) implements Source {

        record Case(Condition when, Stored source) {}

        @Override
        public @Nullable BigDecimal decode(Replies replies) {
            Stored chosen = chosen(replies);
            return chosen == null ? null : chosen.decode(replies);
        }

        @Nullable
        Stored chosen(Variables variables) {
            for (Case option : cases) {
                if (option.when.holds(variables)) {
                    return option.source;
                }
                if (!option.when.fails(variables)) {
                    break;
                }
            }
            return null;
        }

        @Override
        public Stream<Block> blocks() {
            return Stream.concat(cases.stream().flatMap(option -> option.source.blocks()), settings.stream());
        }
    }

    record Sum(List<Source> plus, List<Source> minus) implements Source {

        @Override
        public @Nullable BigDecimal decode(Replies replies) {
            BigDecimal added = total(plus, replies);
            BigDecimal taken = total(minus, replies);
            return added == null || taken == null ? null : added.subtract(taken);
        }

        private static @Nullable BigDecimal total(List<Source> terms, Replies replies) {
            BigDecimal total = BigDecimal.ZERO;
            for (Source term : terms) {
                BigDecimal value = term.decode(replies);
                if (value == null) {
                    return null;
                }
                total = total.add(value);
            }
            return total;
        }

        Stream<Source> terms() {
            return Stream.concat(plus.stream(), minus.stream());
        }

        @Override
        public Stream<Block> blocks() {
            return terms().flatMap(Source::blocks);
        }
    }

    /**
     * A source with its fall-backs. A fall-back counts only when the meter has said that it lacks the better one; a
     * poll that was merely cut short must not switch a counter to a coarser or wrapped copy.
     */
    record FirstOf(List<Source> sources) implements Source {

        @Override
        public @Nullable BigDecimal decode(Replies replies) {
            for (Source source : sources) {
                BigDecimal value = source.decode(replies);
                if (value != null || !source.blocks().allMatch(replies::settled)) {
                    return value;
                }
            }
            return null;
        }

        @Override
        public Stream<Block> blocks() {
            return sources.stream().flatMap(Source::blocks);
        }
    }

    /** Another quantity as a term of a sum. It has no value until {@link RegisterMap} puts that one's source here. */
    record Named(Quantity quantity) implements Source {

        @Override
        public @Nullable BigDecimal decode(Replies replies) {
            return null;
        }

        @Override
        public Stream<Block> blocks() {
            return Stream.empty();
        }
    }
}
