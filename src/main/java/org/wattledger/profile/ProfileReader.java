package org.wattledger.profile;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.wattledger.message.Refusal;
import org.wattledger.message.Word;
import org.wattledger.modbus.Transport;

/** Reads a profile from YAML. docs/profiles.md describes the format. */
final class ProfileReader {

    private static final List<String> SECTIONS = List.of(
            "id",
            "name",
            "description",
            "extends",
            "modbus",
            "options",
            "fixed",
            "device",
            "conditions",
            "codings",
            "groups",
            "registers",
            "absent",
            "recognise",
            "writing",
            "commands",
            "translations");
    private static final Set<String> NOT_INHERITED = Set.of("id", "name", "description", "recognise");
    private static final Set<String> RESERVED = Set.of("not", "any", "same");
    private static final int MAX_NAME = 100;
    private static final int MAX_VARIABLES = 100;

    private final Function<String, Optional<String>> bases;
    private final Translations common;

    /** {@code bases} gives the YAML of each profile that may be extended. Every profile has the {@code common} translations. */
    ProfileReader(Function<String, Optional<String>> bases, Translations common) {
        this.bases = bases;
        this.common = common;
    }

    /** Throws a {@link Mistake} when the text is no valid profile. */
    Profile read(String text) {
        String yaml = YamlFile.clean(text);
        Node document = inherit(YamlParser.parse(yaml).only(SECTIONS));
        Node root = document.with(common.and(document));
        Profile.Heading heading = heading(root, yaml);
        Node modbus = root.find("modbus").orElse(Node.map(root.line(), "modbus", Map.of()));
        Dialect dialect = dialect(modbus);

        checkVariables(root);
        Map<String, Option> options = new LinkedHashMap<>();
        root.mapAt("options").forEach((name, node) -> options.put(name, OptionReader.read(node)));
        ConditionReader conditions = new ConditionReader(options, root.mapAt("device"), root.mapAt("conditions"));
        FieldReader fields = new FieldReader(modbus, dialect);
        Map<String, Fact> facts = new LinkedHashMap<>();
        root.mapAt("device").forEach((name, node) -> facts.put(name, FactReader.read(node, fields, conditions)));

        DefinitionReader registers = new DefinitionReader(
                root, new SourceReader(fields, conditions, facts, root.mapAt("codings")), conditions);
        List<Definition> definitions = registers.read(root);
        Map<String, Object> fixed = fixed(root, options);
        Scope scope = new Scope(
                options.values().stream()
                        .filter(option -> !fixed.containsKey(option.name()))
                        .toList(),
                fixed,
                Collections.unmodifiableMap(facts),
                registers.period("device"));
        Signature signature = root.find("recognise")
                .map(node -> signature(node, conditions, definitions))
                .orElse(Signature.NONE);
        Commands commands = CommandReader.read(root, fields, conditions, definitions);
        return new Profile(heading, dialect, scope, definitions, signature, commands);
    }

    /** Mappings merge by key. Lists join, the heir's entries first, so that its registers are the preferred ones. */
    private Node inherit(Node heir) {
        Optional<Node> name = heir.find("extends");
        if (name.isEmpty()) {
            return heir;
        }
        String yaml = bases.apply(name.get().text())
                .orElseThrow(() ->
                        name.get().mistake("yaml.base", Node.quoted(name.get().text())));
        Map<String, Node> merged =
                new LinkedHashMap<>(inherit(YamlParser.parse(yaml, true)).map());
        merged.keySet().removeAll(NOT_INHERITED);
        heir.map().forEach((key, own) -> merged.merge(key, own, ProfileReader::join));
        return Node.map(heir.line(), heir.key(), merged);
    }

    private static Node join(Node inherited, Node own) {
        if (inherited.isText()) {
            return own;
        }
        return inherited.isMap()
                ? own.over(inherited)
                : Node.list(
                        own.line(),
                        own.key(),
                        Stream.concat(own.list().stream(), inherited.list().stream())
                                .toList());
    }

    private static Profile.Heading heading(Node root, String yaml) {
        Node id = root.get("id");
        if (!id.text().matches("[a-z0-9][a-z0-9-]{0,59}")) {
            throw id.mistake("yaml.id");
        }
        Node name = root.get("name");
        if (name.text().length() > MAX_NAME) {
            throw name.mistake("yaml.long", "name", MAX_NAME);
        }
        return new Profile.Heading(
                id.text(),
                name.text(),
                root.find("description").map(Node::text).orElse(null),
                yaml,
                root.translations());
    }

    private static Dialect dialect(Node modbus) {
        modbus.only(
                "function",
                "maxUnitId",
                "maxRegisters",
                "align",
                "readable",
                "wordOrder",
                "byteOrder",
                "pauseSameUnitMs",
                "pauseOtherUnitMs",
                "minTimeoutMs");
        int function = integer(modbus, "function", 3, 4, 3);
        List<Block> readable = new ArrayList<>();
        for (Node range : modbus.listAt("readable")) {
            int[] ends = range.span(0, Block.ADDRESSES - 1);
            readable.add(new Block(function, ends[0], ends[1] - ends[0] + 1));
        }
        return new Dialect(
                function,
                integer(modbus, "maxUnitId", 1, 255, 247),
                limits(modbus),
                integer(modbus, "align", 1, 4, 1),
                new Pacing(
                        Duration.ofMillis(integer(modbus, "pauseSameUnitMs", 0, 5000, 0)),
                        Duration.ofMillis(integer(modbus, "pauseOtherUnitMs", 0, 5000, 0)),
                        Duration.ofMillis(integer(modbus, "minTimeoutMs", 0, 10_000, 0))),
                List.copyOf(readable));
    }

    private static Map<Transport, Integer> limits(Node modbus) {
        Optional<Node> each = modbus.find("maxRegisters").filter(Node::isMap);
        each.ifPresent(node ->
                node.only(Arrays.stream(Transport.values()).map(Word::of).toList()));
        Map<Transport, Integer> limits = new EnumMap<>(Transport.class);
        for (Transport transport : Transport.values()) {
            String key = each.isPresent() ? Word.of(transport) : "maxRegisters";
            limits.put(transport, integer(each.orElse(modbus), key, 1, Block.MAX_COUNT, Block.MAX_COUNT));
        }
        return limits;
    }

    private static int integer(Node owner, String key, int min, int max, int otherwise) {
        return owner.find(key).map(node -> node.integer(min, max)).orElse(otherwise);
    }

    private static void checkVariables(Node root) {
        Map<String, Node> seen = new HashMap<>();
        for (String section : List.of("options", "device")) {
            for (Node variable : root.mapAt(section).values()) {
                if (RESERVED.contains(variable.key()) || seen.put(variable.key(), variable) != null) {
                    throw variable.mistake("yaml.taken", variable.key());
                }
                if (seen.size() > MAX_VARIABLES) {
                    throw variable.mistake("yaml.tooMany", section, MAX_VARIABLES);
                }
            }
        }
    }

    private static Map<String, Object> fixed(Node root, Map<String, Option> options) {
        Map<String, Object> fixed = new HashMap<>();
        root.mapAt("fixed").forEach((name, value) -> {
            Option option = options.get(name);
            if (option == null) {
                throw value.mistake("yaml.undefined", value.key(), "options");
            }
            try {
                fixed.put(name, option.check(name, value.text()));
            } catch (Refusal refusal) {
                throw Mistake.at(value.line(), refusal.reason());
            }
        });
        return Collections.unmodifiableMap(fixed);
    }

    private static Signature signature(Node node, ConditionReader conditions, List<Definition> definitions) {
        Map<Quantity, Range> plausible = new LinkedHashMap<>();
        node.only("identity", "plausible").mapAt("plausible").forEach((pattern, range) -> {
            for (Node name : Names.expand(range.as(pattern))) {
                Quantity quantity = Names.quantity(name);
                if (definitions.stream()
                        .noneMatch(definition -> definition.quantity().equals(quantity))) {
                    throw name.mistake("yaml.undefined", quantity.name(), "registers");
                }
                plausible.put(quantity, range.range());
            }
        });
        return new Signature(node.find("identity").map(conditions::read).orElse(Condition.ALWAYS), plausible);
    }
}
