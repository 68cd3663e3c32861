package org.wattledger.profile;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.wattledger.message.Message;

/**
 * Something that a meter can be told to do. docs/commands.md describes how a profile gives it.
 *
 * @param warning a consequence that no {@link Effect} names
 * @param when the meters that have it
 * @param parameters in the order in which they are written
 * @param writes go after the arguments, and are not read back
 * @param echoes how often it tests the line with function 8, in place of any write
 */
public record Command(
        String name,
        Message label,
        @Nullable Message help,
        @Nullable Message warning,
        Condition when,
        List<Argument> parameters,
        List<Rule> rules,
        List<Write> writes,
        Set<Effect> declared,
        Erasure erases,
        @Nullable MeterClock clock,
        int echoes) {

    /** Values that the meter does not take together, and the argument to blame. */
    record Rule(Condition when, String argument, Message reason) {}

    /** Those that a user gives. */
    public List<Argument> arguments() {
        return parameters.stream()
                .filter(argument -> argument.use() != Argument.Use.FIXED)
                .toList();
    }

    /**
     * What the meter is set to now, by argument. {@code meter} reads registers, and is empty where they are refused.
     * Commands may share registers, as an output's alarm and pulse modes do; one that is not in use has no values.
     */
    public Map<String, Object> present(Function<Block, Optional<int[]>> meter) {
        Map<String, Object> present = new LinkedHashMap<>();
        for (Argument argument : parameters) {
            Write place = argument.place();
            int[] registers = place == null || !argument.kept()
                    ? null
                    : meter.apply(place.block()).orElse(null);
            if (place != null && registers != null) {
                Object value = argument.decode(registers);
                if (value == null || (argument.use() == Argument.Use.FIXED && !place.heldBy(registers))) {
                    return Map.of();
                }
                present.put(argument.name(), value);
            }
        }
        return present;
    }

    /** With only the choices and writes that {@code has} passes. */
    Command narrowed(Predicate<Condition> has) {
        return new Command(
                name,
                label,
                help,
                warning,
                when,
                parameters.stream().map(argument -> argument.narrowed(has)).toList(),
                rules,
                writes.stream().filter(write -> has.test(write.when())).toList(),
                declared,
                erases,
                clock,
                echoes);
    }
}
