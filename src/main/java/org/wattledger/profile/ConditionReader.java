package org.wattledger.profile;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reads conditions, and checks that they speak of variables and values that exist. */
final class ConditionReader {

    private static final int MAX_COMPARISONS = 32;
    private static final int MAX_NAMED = 64;

    private final Map<String, Option> options;
    private final Map<String, Node> facts;
    private final Map<String, Condition> named = new HashMap<>();

    /** A named condition may use those above it. */
    ConditionReader(Map<String, Option> options, Map<String, Node> facts, Map<String, Node> conditions) {
        this.options = options;
        this.facts = facts;
        for (Node node : conditions.values()) {
            if (named.size() == MAX_NAMED) {
                throw node.mistake("yaml.tooMany", "conditions", MAX_NAMED);
            }
            named.put(OptionReader.name(node), read(node));
        }
    }

    /** The condition under the mapping's {@code when}, if it has one. */
    Condition when(Node owner) {
        return owner.find("when").map(this::read).orElse(Condition.ALWAYS);
    }

    Condition read(Node node) {
        if (node.isText()) {
            Condition condition = named.get(node.text());
            if (condition == null) {
                throw node.mistake("yaml.undefined", Node.quoted(node.text()), "conditions");
            }
            return condition;
        }
        List<Condition> parts = node.isMap()
                ? node.map().values().stream().map(this::entry).toList()
                : node.list().stream().map(this::read).toList();
        if (parts.isEmpty()) {
            throw node.mistake("yaml.empty", node.key());
        }
        Condition condition = parts.size() == 1 ? parts.get(0) : new Condition.All(parts);
        if (condition.names().count() > MAX_COMPARISONS) {
            throw node.mistake("yaml.tooMany", node.key(), MAX_COMPARISONS);
        }
        return condition;
    }

    private Condition entry(Node node) {
        return switch (node.key()) {
            case "not" -> not(read(node));
            case "any" ->
                not(new Condition.All(
                        node.list().stream().map(item -> not(read(item))).toList()));
            case "same" ->
                new Condition.Same(node.list().stream().map(this::variable).toList());
            default -> comparison(node);
        };
    }

    private static Condition not(Condition condition) {
        return condition instanceof Condition.Not not ? not.condition() : new Condition.Not(condition);
    }

    private Condition comparison(Node node) {
        String name = variable(node.as(node.key()));
        if (node.isMap()) {
            return new Condition.Within(numeric(node.as(name)), node.range());
        }
        List<Object> values = new ArrayList<>();
        for (Node value : node.list()) {
            if (options.get(name) instanceof Option.Choice choice) {
                values.add(value.oneOf(choice.choices().keySet()));
            } else {
                values.add(isText(name) ? value.text() : value.number());
            }
        }
        return new Condition.OneOf(name, values);
    }

    private String variable(Node name) {
        Set<String> known = new LinkedHashSet<>(options.keySet());
        known.addAll(facts.keySet());
        if (!known.contains(name.text())) {
            throw name.mistake("yaml.variable", Node.quoted(name.text()));
        }
        return name.text();
    }

    /** The name of an option or fact that is a number. */
    String numeric(Node name) {
        if (isText(variable(name))) {
            throw name.mistake("yaml.notNumeric", name.text());
        }
        return name.text();
    }

    private boolean isText(String name) {
        Node fact = facts.get(name);
        return fact == null ? options.get(name) instanceof Option.Choice : FactReader.isText(fact);
    }
}
