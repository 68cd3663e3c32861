package org.wattledger.profile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wattledger.message.Message;
import org.wattledger.message.Word;

/** Reads a profile's {@code writing} and {@code commands} sections. */
final class CommandReader {

    private static final int MAX_COMMANDS = 50;
    private static final int MAX_ARGUMENTS = 40;
    private static final int MAX_ECHOES = 100;

    private final WriteReader writes;
    private final ArgumentReader arguments;
    private final Writing writing;
    private final @Nullable Argument password;

    private CommandReader(Node section, WriteReader writes) {
        this.writes = writes;
        section.only("function", "password", "allowed", "unlock", "lock", "save", "restart");
        arguments = new ArgumentReader(writes);
        password = section.find("password").map(arguments::password).orElse(null);
        writing = new Writing(
                section.find("function")
                        .map(code -> Integer.parseInt(code.oneOf(List.of("6", "16"))))
                        .orElse(16),
                section.find("allowed")
                        .map(node -> writes.field(node.only(FieldReader.keysAnd())))
                        .orElse(null),
                always(section, "unlock", writes),
                always(section, "lock", writes),
                always(section, "save", writes),
                always(section, "restart", writes));
    }

    static Commands read(Node root, FieldReader fields, ConditionReader conditions, List<Definition> definitions) {
        Set<Quantity> quantities =
                definitions.stream().map(Definition::quantity).collect(Collectors.toSet());
        CommandReader reader = new CommandReader(
                root.find("writing").orElse(Node.map(root.line(), "writing", Map.of())),
                new WriteReader(fields, conditions, quantities));
        if (root.mapAt("commands").size() > MAX_COMMANDS) {
            throw root.get("commands").mistake("yaml.tooMany", "commands", MAX_COMMANDS);
        }
        return new Commands(
                reader.writing,
                root.mapAt("commands").values().stream().map(reader::command).toList());
    }

    private static List<Write> always(Node section, String key, WriteReader writes) {
        section.listAt(key).forEach(write -> write.only(FieldReader.keysAnd("value", "keep")));
        return writes.writes(section, key);
    }

    private Command command(Node node) {
        if (!node.key().matches("[a-z][a-z0-9-]{0,39}")) {
            throw node.mistake("command.yaml.name", Node.quoted(node.key()));
        }
        node.only(
                "label",
                "help",
                "warning",
                "when",
                "arguments",
                "refuse",
                "writes",
                "effects",
                "erases",
                "clock",
                "echo");
        Set<Effect> effects = node.listAt("effects").stream()
                .map(effect -> effect.oneOf(Effect.declarable()))
                .collect(Collectors.toUnmodifiableSet());
        checkKind(node, effects);
        MeterClock clock = node.find("clock").map(this::clock).orElse(null);
        int echoes =
                node.find("echo").map(count -> count.integer(1, MAX_ECHOES)).orElse(0);
        Map<String, Option> forms = new LinkedHashMap<>();
        List<Argument> parameters = clock == null ? arguments(node, forms) : clockArguments(clock);
        if (password != null && echoes == 0) {
            parameters.add(password);
        }
        ConditionReader onArguments = new ConditionReader(forms, Map.of(), Map.of());
        return new Command(
                node.key(),
                node.get("label").label(),
                node.find("help").map(Node::label).orElse(null),
                node.find("warning").map(Node::label).orElse(null),
                writes.when(node),
                List.copyOf(parameters),
                node.listAt("refuse").stream()
                        .map(rule -> rule(rule, onArguments, forms.keySet()))
                        .toList(),
                writes.writes(node, "writes"),
                effects,
                writes.erasure(node),
                clock,
                echoes);
    }

    private void checkKind(Node node, Set<Effect> effects) {
        boolean restarts = effects.contains(Effect.RESTARTS);
        boolean writesAny = restarts
                || !node.mapAt("arguments").isEmpty()
                || node.find("writes").isPresent();
        if (Stream.of(
                                writesAny,
                                node.find("clock").isPresent(),
                                node.find("echo").isPresent())
                        .filter(is -> is)
                        .count()
                != 1) {
            throw node.mistake("command.yaml.kind");
        }
        if (restarts && writing.restart().isEmpty()) {
            throw node.get("effects").mistake("yaml.undefined", "restart", "writing");
        }
    }

    private List<Argument> arguments(Node command, Map<String, Option> forms) {
        List<Argument> all = new ArrayList<>();
        for (Node node : command.mapAt("arguments").values()) {
            if (all.size() == MAX_ARGUMENTS) {
                throw node.mistake("yaml.tooMany", "arguments", MAX_ARGUMENTS);
            }
            if (node.key().equals("password")) {
                throw node.mistake("command.yaml.password");
            }
            Argument argument = arguments.read(node, forms);
            forms.put(argument.name(), argument.form());
            all.add(argument);
        }
        return all;
    }

    private static Command.Rule rule(Node node, ConditionReader conditions, Set<String> arguments) {
        node.only("when", "argument", "because");
        return new Command.Rule(
                conditions.read(node.get("when")),
                node.get("argument").oneOf(arguments),
                node.get("because").label());
    }

    private MeterClock clock(Node node) {
        MeterClock.Format format = node.only("at", "format", "wordOrder", "broadcast")
                .get("format")
                .oneOf(MeterClock.Format.values());
        boolean broadcast = ArgumentReader.yes(node, "broadcast");
        if (broadcast
                && (password != null
                        || !writing.unlock().isEmpty()
                        || !writing.save().isEmpty())) {
            throw node.get("broadcast").mistake("command.yaml.broadcast");
        }
        return new MeterClock(writes.field(node, format == MeterClock.Format.UNIX ? 2 : 6, "u32"), format, broadcast);
    }

    private static List<Argument> clockArguments(MeterClock clock) {
        List<Argument> all = new ArrayList<>();
        all.add(builtIn(
                MeterClock.ZONE,
                Arrays.stream(MeterClock.Zone.values()).map(Word::of).toList()));
        if (clock.broadcast()) {
            all.add(builtIn(MeterClock.SCOPE, List.of("meter", "bus")));
        }
        return all;
    }

    private static Argument builtIn(String name, List<String> values) {
        String key = "command.clock." + name;
        Map<String, Message> labels = new LinkedHashMap<>();
        values.forEach(value -> labels.put(value, Message.of(key + "." + value)));
        return Argument.ofChoices(name, Message.of(key), Message.of(key + ".help"), labels);
    }
}
