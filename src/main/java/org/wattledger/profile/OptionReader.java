package org.wattledger.profile;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.wattledger.message.Message;

/** Reads the description of a value that a user gives. */
final class OptionReader {

    private static final Pattern NAME = Pattern.compile("[a-z][A-Za-z0-9]{0,39}");

    private OptionReader() {}

    /** The key that a node stands under, as the name of something that others refer to. */
    static String name(Node node) {
        if (!NAME.matcher(node.key()).matches()) {
            throw node.mistake("yaml.name", node.key());
        }
        return node.key();
    }

    static Option read(Node node) {
        Message label = node.get("label").label();
        Message help = node.find("help").map(Node::label).orElse(null);
        if (node.find("choices").isPresent()) {
            node.only("label", "help", "choices", "default");
            Map<String, Message> choices = new LinkedHashMap<>();
            node.mapAt("choices").forEach((value, text) -> choices.put(value, text.label()));
            String chosen = node.get("default").oneOf(choices.keySet());
            return new Option.Choice(name(node), label, help, Collections.unmodifiableMap(choices), chosen);
        }
        Range range =
                node.only("label", "help", "choices", "min", "max", "default").bounds();
        Node initial = node.get("default");
        if (!range.contains(initial.number())) {
            throw initial.mistake(
                    "profile.option.number",
                    range.min().toPlainString(),
                    range.max().toPlainString());
        }
        return new Option.Numeric(name(node), label, help, range.min(), range.max(), initial.number());
    }
}
