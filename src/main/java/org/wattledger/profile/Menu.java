package org.wattledger.profile;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wattledger.message.Refusal;

/** The commands that one meter takes, given its options and what it says of itself. */
public final class Menu {

    private final Profile profile;
    private final Variables variables;
    private final Set<Quantity> quantities;
    private final List<Command> commands;

    private Menu(Profile profile, Variables variables, Predicate<Condition> has) {
        this.profile = profile;
        this.variables = variables;
        List<Definition> definitions = profile.definitions();
        quantities = new RegisterMap(
                        definitions, RegisterMap.choose(definitions, definition -> definition.mayApply(variables)))
                .resolved()
                .keySet();
        commands = profile.commands().all().stream()
                .filter(command -> has.test(command.when()))
                .map(command -> command.narrowed(has))
                .filter(command -> command.parameters().stream().noneMatch(Menu::hasNoChoice))
                .toList();
    }

    /** From {@link Poll#device}. A command that rests on something not yet known is listed. */
    public static Menu expected(Profile profile, Map<String, ?> options, Map<String, String> device) {
        Map<String, Object> known = new HashMap<>(profile.settle(options));
        profile.facts().forEach((name, fact) -> {
            if (device.containsKey(name)) {
                known.compute(name, (key, none) -> valueShownAs(fact, requireNonNull(device.get(name))));
            }
        });
        return new Menu(profile, known::get, condition -> !condition.fails(known::get));
    }

    /** From the meter itself. {@code meter} reads registers, and is empty where they are refused. */
    public static Menu read(Profile profile, Map<String, ?> options, Function<Block, Optional<int[]>> meter) {
        Map<String, Object> settled = profile.settle(options);
        Replies replies = new Replies(profile.facts(), settled, block -> true);
        Set<Block> asked = new HashSet<>();
        Variables variables = name -> {
            Fact fact = profile.facts().get(name);
            if (fact != null) {
                Block block = profile.dialect().aligned(fact.field().at());
                if (asked.add(block)) {
                    meter.apply(block).ifPresent(registers -> replies.add(block, registers));
                }
            }
            return replies.value(name);
        };
        return new Menu(profile, variables, condition -> condition.holds(variables));
    }

    /** Whether the meter says that it is not of the profile's make. */
    public boolean foreign() {
        return profile.signature().identity().fails(variables);
    }

    public List<Command> commands() {
        return commands;
    }

    /** All that one of the commands may do, whatever its arguments. */
    public Set<Effect> effects(Command command) {
        List<Erasure> erasures = Stream.concat(
                        Stream.of(command.erases()),
                        command.parameters().stream()
                                .flatMap(argument -> argument.choices().values().stream())
                                .map(Argument.Choice::erases))
                .toList();
        Set<Quantity> erased = quantities.stream()
                .filter(quantity -> erasures.stream().anyMatch(erasure -> erasure.covers(quantity)))
                .collect(Collectors.toSet());
        return Order.effects(command, erased, command.parameters().stream());
    }

    /** Refuses a command that the meter lacks, and arguments that it would not take. */
    public Order order(String name, Map<String, ?> arguments) {
        for (Command command : commands) {
            if (command.name().equals(name)) {
                return new Order(command, quantities, arguments);
            }
        }
        if (profile.commands().all().stream().anyMatch(command -> command.name().equals(name))) {
            throw Refusal.conflict("command", "command.notOnThisMeter", name);
        }
        throw commands.isEmpty()
                ? Refusal.invalid("command", "command.none", profile.name())
                : Refusal.invalid(
                        "command",
                        "command.unknown",
                        Node.quoted(name),
                        commands.stream().map(Command::name).collect(Collectors.joining(", ")));
    }

    private static boolean hasNoChoice(Argument argument) {
        return argument.form() instanceof Option.Choice && argument.choices().isEmpty();
    }

    private static @Nullable Object valueShownAs(Fact fact, String text) {
        if (fact.format() == Fact.Format.TEXT) {
            return text;
        }
        return fact.names().entrySet().stream()
                .filter(named -> named.getValue().equals(text))
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse(text.matches("-?\\d+(\\.\\d+)?") ? new BigDecimal(text) : null);
    }
}
