package org.wattledger.profile;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reads the parts of commands that name registers or quantities. */
final class WriteReader {

    private static final int MAX_WRITES = 16;

    private final FieldReader fields;
    private final ConditionReader conditions;
    private final Set<Quantity> quantities;

    WriteReader(FieldReader fields, ConditionReader conditions, Set<Quantity> quantities) {
        this.fields = fields;
        this.conditions = conditions;
        this.quantities = quantities;
    }

    /** The condition on the meter under the mapping's {@code when}. */
    Condition when(Node owner) {
        return conditions.when(owner);
    }

    /** Only holding registers can be written, whichever kind the profile reads. */
    Field field(Node node) {
        return fields.field(holding(node));
    }

    Field field(Node node, int count, String type) {
        return new Field(fields.block(holding(node), 0, count), fields.coding(node, type));
    }

    private static Node holding(Node node) {
        return node.over(Node.map(node.line(), node.key(), Map.of("function", node.as("3"))));
    }

    /** {@code blame} is the place of the value, should it not fit. */
    Write write(Node node, BigDecimal value, Node blame, Condition when) {
        int keep =
                node.find("keep").map(mask -> mask.integer(0, Write.KEEP_ALL)).orElse(Write.KEEP_ALL);
        Write write = new Write(field(node), value, keep, when);
        if (!write.fits()) {
            throw blame.mistake("command.yaml.fit", value.toPlainString());
        }
        return write;
    }

    List<Write> writes(Node owner, String key) {
        List<Node> nodes = owner.listAt(key);
        if (nodes.size() > MAX_WRITES) {
            throw owner.get(key).mistake("yaml.tooMany", key, MAX_WRITES);
        }
        return nodes.stream()
                .map(node -> node.only(FieldReader.keysAnd("value", "keep", "when")))
                .map(node -> write(node, node.get("value").number(), node.get("value"), when(node)))
                .toList();
    }

    Erasure erasure(Node owner) {
        List<String> names = new ArrayList<>();
        for (Node name : owner.find("erases").map(Names::expand).orElse(List.of())) {
            if (quantities.stream().noneMatch(quantity -> Erasure.covers(name.text(), quantity))) {
                throw name.mistake("yaml.noMatch", Node.quoted(name.text()));
            }
            names.add(name.text());
        }
        return new Erasure(List.copyOf(names));
    }
}
