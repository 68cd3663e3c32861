package org.wattledger.profile;

import java.math.BigDecimal;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.wattledger.message.Message;

/** Reads an entry of a profile's {@code device} section. */
final class FactReader {

    private static final Set<String> COMMON = Set.of("serial", "model", "firmware", "hardware", "wiring");
    private static final int MAX_TEXT_WORDS = 32;

    private FactReader() {}

    static boolean isText(Node node) {
        return node.find("type").filter(type -> type.text().equals("text")).isPresent();
    }

    static Fact read(Node node, FieldReader fields, ConditionReader conditions) {
        String name = OptionReader.name(node);
        Field field;
        Fact.Format format;
        if (isText(node)) {
            node.only("at", "function", "type", "words", "byteOrder", "label", "when", "example");
            field = new Field(
                    fields.block(node, 0, node.get("words").integer(1, MAX_TEXT_WORDS)), fields.coding(node, "u16"));
            format = Fact.Format.TEXT;
        } else {
            field = fields.field(
                    node.only(FieldReader.keysAnd("label", "names", "format", "when", "assume", "example")));
            format = node.find("format")
                    .map(word -> word.oneOf(new Fact.Format[] {
                        Fact.Format.NUMBER, Fact.Format.HEX, Fact.Format.DATE, Fact.Format.MONTH_DAY_TIME
                    }))
                    .orElse(Fact.Format.NUMBER);
        }
        NavigableMap<BigDecimal, String> names = new TreeMap<>();
        node.mapAt("names").forEach((code, text) -> names.put(text.as(code).number(), text.text()));
        return new Fact(
                name,
                node.find("label")
                        .map(Node::label)
                        .orElse(
                                COMMON.contains(name)
                                        ? Message.of("profile.device." + name)
                                        : Message.of("profile.text", name)),
                field,
                format,
                names,
                conditions.when(node),
                node.find("assume").map(Node::number).orElse(null),
                node.find("example")
                        .map(value ->
                                isText(node) ? value.text() : value.number().toPlainString())
                        .orElse(null));
    }
}
