package org.wattledger.profile;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.wattledger.message.Message;
import org.wattledger.message.Refusal;
import org.wattledger.message.Word;

/** Reads an entry of a command's {@code arguments}. */
final class ArgumentReader {

    private static final int MAX_CHOICES = 300;
    private static final List<String> KEYS = FieldReader.keysAnd(
            "label",
            "help",
            "unit",
            "min",
            "max",
            "choices",
            "quantities",
            "step",
            "value",
            "default",
            "example",
            "writeOnly",
            "keep",
            "sets",
            "when");

    private final WriteReader writes;

    ArgumentReader(WriteReader writes) {
        this.writes = writes;
    }

    /** Its {@code when} may speak of the {@code earlier} arguments. */
    Argument read(Node node, Map<String, Option> earlier) {
        String name = OptionReader.name(node.only(KEYS));
        Condition when = new ConditionReader(earlier, Map.of(), Map.of()).when(node);
        if (node.find("value").isPresent()) {
            BigDecimal value = node.get("value").number();
            Message label = node.find("label").orElse(node.as(name)).label();
            Write place = writes.write(node, value, node.get("value"), Condition.ALWAYS);
            Option form = new Option.Numeric(name, label, null, value, value, value);
            return new Argument(form, "", Map.of(), value, Argument.Use.FIXED, null, place, when);
        }
        Map<String, Argument.Choice> choices = choices(node);
        Option form = form(node, name, choices);
        boolean stored = node.find("at").isPresent() || choices.isEmpty();
        boolean setting = stored && !yes(node, "writeOnly");
        if (setting && node.find("default").isPresent()) {
            throw node.get("default").mistake("command.yaml.default");
        }
        return new Argument(
                form,
                node.find("unit").map(Node::text).orElse(""),
                choices,
                node.find("default").map(value -> value(form, value)).orElse(null),
                setting ? Argument.Use.SETTING : Argument.Use.ACTION,
                node.find("sets").map(sets -> sets(sets, form, setting)).orElse(null),
                stored ? place(node, form, choices) : null,
                when);
    }

    Argument password(Node node) {
        Field field = writes.field(node.only(FieldReader.keysAnd()));
        BigDecimal most = BigDecimal.valueOf(Math.min(field.coding().mask() & Long.MAX_VALUE, 0xFFFF_FFFFL));
        Option form = new Option.Numeric(
                "password",
                Message.of("command.password"),
                Message.of("command.password.help"),
                BigDecimal.ZERO,
                most,
                BigDecimal.ZERO);
        Write place = new Write(field, BigDecimal.ZERO, 0, Condition.ALWAYS);
        return new Argument(form, "", Map.of(), null, Argument.Use.PASSWORD, null, place, Condition.ALWAYS);
    }

    static boolean yes(Node owner, String key) {
        return owner.find(key)
                .map(word -> word.oneOf(List.of("true", "false")).equals("true"))
                .orElse(false);
    }

    private static Option form(Node node, String name, Map<String, Argument.Choice> choices) {
        Message label = node.get("label").label();
        Message help = node.find("help").map(Node::label).orElse(null);
        if (!choices.isEmpty()) {
            return Argument.form(name, label, help, choices);
        }
        Range range = node.bounds();
        return new Option.Numeric(name, label, help, range.min(), range.max(), range.min());
    }

    /** Checks that the register has room for every legal value. */
    private Write place(Node node, Option form, Map<String, Argument.Choice> choices) {
        if (form instanceof Option.Numeric numeric) {
            writes.write(node, numeric.min(), node.get("min"), Condition.ALWAYS);
            writes.write(node, numeric.max(), node.get("max"), Condition.ALWAYS);
        }
        choices.values().forEach(choice -> writes.write(node, choice.code(), node, Condition.ALWAYS));
        Object example = node.find("example").map(value -> value(form, value)).orElse(form.defaultValue());
        BigDecimal number = example instanceof BigDecimal plain
                ? plain
                : requireNonNull(choices.get(example.toString())).code();
        return writes.write(node, number, node, Condition.ALWAYS);
    }

    private static Object value(Option form, Node node) {
        try {
            return form.check(node.key(), form instanceof Option.Choice ? node.text() : node.number());
        } catch (Refusal refusal) {
            throw Mistake.lineOf(refusal).isPresent() ? refusal : Mistake.at(node.line(), refusal.reason());
        }
    }

    private Map<String, Argument.Choice> choices(Node node) {
        Map<String, Argument.Choice> choices = new LinkedHashMap<>();
        boolean coded = node.find("at").isPresent();
        node.mapAt("choices").forEach((value, entry) -> choices.put(value, choice(entry.as(value), entry, coded)));
        int step = node.find("step").map(distance -> distance.integer(1, 1000)).orElse(1);
        node.mapAt("quantities").forEach((first, names) -> {
            BigDecimal code = names.as(first).number();
            for (Node name : Names.expand(names)) {
                if (!name.text().equals("skip")) {
                    Quantity quantity = Names.quantity(name);
                    choices.put(
                            quantity.name(),
                            new Argument.Choice(quantity.label(), code, List.of(), Erasure.NONE, Condition.ALWAYS));
                }
                code = code.add(BigDecimal.valueOf(step));
            }
        });
        if (choices.size() > MAX_CHOICES) {
            throw node.mistake("yaml.tooMany", node.key(), MAX_CHOICES);
        }
        return Collections.unmodifiableMap(choices);
    }

    /** Without a code, the value itself is the number that is written. */
    private Argument.Choice choice(Node value, Node entry, boolean coded) {
        Node parts = entry.isMap()
                ? entry.only("label", "code", "writes", "erases", "when")
                : Node.map(entry.line(), entry.key(), Map.of("label", entry));
        return new Argument.Choice(
                parts.find("label").orElse(value).label(),
                coded ? parts.find("code").orElse(value).number() : BigDecimal.ZERO,
                writes.writes(parts, "writes"),
                writes.erasure(parts),
                writes.when(parts));
    }

    private static Argument.Sets sets(Node node, Option form, boolean setting) {
        Argument.Sets sets = node.oneOf(Argument.Sets.values());
        String legal = switch (sets) {
            case ADDRESS -> "[1-9]\\d?|1\\d\\d|2[0-4]\\d|25[0-5]";
            case BAUD -> "[3-9]\\d\\d|[1-9]\\d{3,4}|[1-8]\\d{5}";
            case PARITY -> "none|even|odd";
            case FRAMING -> "(rtu-8|ascii-[78])[neo][12]";
        };
        Stream<String> values = form instanceof Option.Numeric numeric
                ? Stream.of(numeric.min(), numeric.max()).map(BigDecimal::toPlainString)
                : ((Option.Choice) form).choices().keySet().stream();
        if (!setting || !values.allMatch(value -> value.matches(legal))) {
            throw node.mistake("command.yaml.sets." + Word.of(sets));
        }
        return sets;
    }
}
