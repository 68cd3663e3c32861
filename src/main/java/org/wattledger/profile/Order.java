package org.wattledger.profile;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.wattledger.message.Message;
import org.wattledger.message.Refusal;

/** A command with checked arguments, for one meter: what it will write, and what that will cost. */
public final class Order {

    /** A value for one of the meter's settings. */
    public record Setting(Argument argument, Object value, Write write) {}

    private final Command command;
    private final Set<Quantity> quantities;
    private final Map<String, Object> values = new HashMap<>();

    /** {@code quantities} are those that the meter has. */
    Order(Command command, Set<Quantity> quantities, Map<String, ?> given) {
        this.command = command;
        this.quantities = quantities;
        given.forEach((name, value) -> {
            Argument argument = argument(name);
            if (value != null) {
                values.put(name, argument.check(value));
            }
        });
        for (Argument argument : command.parameters()) {
            if (argument.preset() != null) {
                values.putIfAbsent(argument.name(), argument.preset());
            }
        }
        check(values, argument -> argument.use() == Argument.Use.ACTION);
        if (command.arguments().stream().anyMatch(Argument::kept)
                && command.arguments().stream().noneMatch(this::counts)) {
            throw Refusal.invalid("arguments", "command.argument.noneGiven", names());
        }
    }

    public Command command() {
        return command;
    }

    /** Refuses the order unless it makes sense with the settings that it leaves as they are. */
    public void checkAgainst(Map<String, Object> present) {
        Map<String, Object> all = new HashMap<>(present);
        all.putAll(values);
        check(all, argument -> argument.use() != Argument.Use.PASSWORD);
    }

    /** In the profile's order. */
    public List<Setting> settings() {
        return given().filter(Argument::kept)
                .map(argument -> new Setting(argument, valueOf(argument), argument.write(valueOf(argument))))
                .toList();
    }

    /** In the profile's order too, except where that would take the meter through a state that it refuses. */
    public List<Setting> settingsFrom(Map<String, Object> present) {
        Map<String, Object> state = new HashMap<>(present);
        List<Setting> left = new ArrayList<>(settings());
        List<Setting> ordered = new ArrayList<>();
        while (!left.isEmpty()) {
            Setting next = left.stream()
                    .filter(setting -> legalIn(state, setting))
                    .findFirst()
                    .orElse(left.get(0));
            left.remove(next);
            ordered.add(next);
            state.put(next.argument().name(), next.value());
        }
        return ordered;
    }

    private boolean legalIn(Map<String, Object> state, Setting setting) {
        Variables after = name -> name.equals(setting.argument().name()) ? setting.value() : state.get(name);
        return setting.argument().appliesWith(state)
                && command.rules().stream().noneMatch(rule -> rule.when().holds(after));
    }

    /** The writes that make the meter do something, and that cannot be read back. */
    public List<Write> actions() {
        return Stream.of(
                        written(Argument.Use.ACTION),
                        chosen().flatMap(choice -> choice.writes().stream()),
                        command.writes().stream())
                .flatMap(Function.identity())
                .toList();
    }

    public Optional<Write> password() {
        return written(Argument.Use.PASSWORD).findFirst();
    }

    public MeterClock.Zone zone() {
        return MeterClock.Zone.valueOf(
                String.valueOf(values.get(MeterClock.ZONE)).toUpperCase(Locale.ROOT));
    }

    public boolean broadcast() {
        return command.clock() != null && "bus".equals(values.get(MeterClock.SCOPE));
    }

    public SortedSet<Quantity> erased() {
        List<Erasure> erasures = Stream.concat(Stream.of(command.erases()), chosen().map(Argument.Choice::erases))
                .toList();
        return quantities.stream()
                .filter(quantity -> erasures.stream().anyMatch(erasure -> erasure.covers(quantity)))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** What is {@link #erased}, in phrases. */
    public List<Message> losses() {
        return Erasure.describe(erased(), quantities);
    }

    public Set<Effect> effects() {
        return effects(command, erased(), given());
    }

    static Set<Effect> effects(Command command, Set<Quantity> erased, Stream<Argument> arguments) {
        Set<Effect> effects = EnumSet.noneOf(Effect.class);
        effects.addAll(command.declared());
        for (Quantity quantity : erased) {
            boolean counts = quantity.counter() || quantity.family().equals("energy");
            effects.add(counts ? Effect.ERASES_COUNTERS : Effect.ERASES_STATISTICS);
        }
        arguments
                .flatMap(argument -> Stream.ofNullable(argument.sets()))
                .forEach(sets ->
                        effects.add(sets == Argument.Sets.ADDRESS ? Effect.CHANGES_ADDRESS : Effect.CHANGES_LINE));
        return effects;
    }

    /** Each given argument with its value, for a record. A password is left out. */
    public List<Message> terms() {
        return given().filter(
                        argument -> argument.use() == Argument.Use.SETTING || argument.use() == Argument.Use.ACTION)
                .map(argument -> Message.of("command.term", argument.form().label(), argument.show(valueOf(argument))))
                .toList();
    }

    private Argument argument(String name) {
        return command.arguments().stream()
                .filter(argument -> argument.name().equals(name))
                .findFirst()
                .orElseThrow(() -> command.arguments().isEmpty()
                        ? Refusal.invalid("arguments", "command.argument.noneTaken")
                        : Refusal.invalid("arguments", "command.argument.unknown", Node.quoted(name), names()));
    }

    private String names() {
        return command.arguments().stream().map(Argument::name).collect(Collectors.joining(", "));
    }

    private void check(Map<String, Object> known, Predicate<Argument> required) {
        for (Argument argument : command.arguments()) {
            if (!argument.appliesWith(known)) {
                if (values.containsKey(argument.name()) && argument.preset() == null) {
                    throw Refusal.invalid(argument.field(), "command.argument.unused");
                }
            } else if (required.test(argument) && !known.containsKey(argument.name())) {
                throw Refusal.invalid(argument.field(), "check.required");
            }
        }
        for (Command.Rule rule : command.rules()) {
            if (rule.when().holds(known::get)) {
                throw new Refusal(Refusal.Kind.INVALID, "arguments." + rule.argument(), rule.reason());
            }
        }
    }

    private boolean counts(Argument argument) {
        return argument.use() != Argument.Use.PASSWORD && values.containsKey(argument.name());
    }

    private Stream<Argument> given() {
        return command.parameters().stream()
                .filter(argument -> values.containsKey(argument.name()) && argument.appliesWith(values));
    }

    private Object valueOf(Argument argument) {
        return requireNonNull(values.get(argument.name()));
    }

    private Stream<Write> written(Argument.Use use) {
        return given().filter(argument -> argument.use() == use && argument.place() != null)
                .map(argument -> argument.write(valueOf(argument)));
    }

    private Stream<Argument.Choice> chosen() {
        return given().flatMap(argument ->
                Stream.ofNullable(argument.choices().get(valueOf(argument).toString())));
    }
}
