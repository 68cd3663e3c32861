package org.wattledger.profile;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A statement about a meter's options and facts. One that rests on an unknown fact neither holds nor fails. */
sealed interface Condition {

    Condition ALWAYS = new All(List.of());

    boolean holds(Variables variables);

    boolean fails(Variables variables);

    /** The variables that it rests on, once for each use. */
    Stream<String> names();

    private static boolean equal(Object one, @Nullable Object other) {
        return (one instanceof BigDecimal a && other instanceof BigDecimal b) ? a.compareTo(b) == 0 : one.equals(other);
    }

    /** One whose truth is settled once all its variables are known. */
    sealed interface Comparison extends Condition {

        @Override
        default boolean fails(Variables variables) {
            return names().allMatch(name -> variables.value(name) != null) && !holds(variables);
        }
    }

    record OneOf(String name, List<Object> values) implements Comparison {

        @Override
        public boolean holds(Variables variables) {
            Object actual = variables.value(name);
            return values.stream().anyMatch(value -> equal(value, actual));
        }

        @Override
        public Stream<String> names() {
            return Stream.of(name);
        }
    }

    record Within(String name, Range range) implements Comparison {

        @Override
        public boolean holds(Variables variables) {
            return variables.value(name) instanceof BigDecimal number && range.contains(number);
        }

        @Override
        public Stream<String> names() {
            return Stream.of(name);
        }
    }

    record Same(List<String> compared) implements Comparison {

        @Override
        public boolean holds(Variables variables) {
            Object first = variables.value(compared.get(0));
            return first != null && names().allMatch(name -> equal(first, variables.value(name)));
        }

        @Override
        public Stream<String> names() {
            return compared.stream();
        }
    }

    record Not(Condition condition) implements Condition {

        @Override
        public boolean holds(Variables variables) {
            return condition.fails(variables);
        }

        @Override
        public boolean fails(Variables variables) {
            return condition.holds(variables);
        }

        @Override
        public Stream<String> names() {
            return condition.names();
        }
    }

    record All(List<Condition> conditions) implements Condition {

        @Override
        public boolean holds(Variables variables) {
            return conditions.stream().allMatch(condition -> condition.holds(variables));
        }

        @Override
        public boolean fails(Variables variables) {
            return conditions.stream().anyMatch(condition -> condition.fails(variables));
        }

        @Override
        public Stream<String> names() {
            return conditions.stream().flatMap(Condition::names);
        }
    }
}
