package org.wattledger.profile;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads how values are got from registers, with the profile's named codings filled in. */
final class SourceReader {

    static final List<String> KEYS = FieldReader.keysAnd("as", "times", "timesTenTo", "negativeWhen", "invalidWhen");

    private static final List<String> NAMED_KEYS = Stream.concat(
                    FieldReader.CODING_KEYS.stream(), Stream.of("times", "timesTenTo", "when"))
            .toList();
    private static final int MAX_TERMS = 8;
    private static final int MAX_CASES = 8;

    private final FieldReader fields;
    private final ConditionReader conditions;
    private final Map<String, Fact> facts;
    private final Map<String, Node> codings;

    SourceReader(FieldReader fields, ConditionReader conditions, Map<String, Fact> facts, Map<String, Node> codings) {
        this.fields = fields;
        this.conditions = conditions;
        this.facts = facts;
        this.codings = codings;
        for (Node coding : codings.values()) {
            OptionReader.name(coding);
            if (coding.list().size() > MAX_CASES) {
                throw coding.mistake("yaml.tooMany", coding.key(), MAX_CASES);
            }
            coding.list().forEach(variant -> variant.only(NAMED_KEYS));
        }
    }

    /** The source of the entry's value number {@code index}: so many steps on, or for flags so many bits up. */
    Source stored(Node entry, int index) {
        if (entry.find("as").isEmpty()) {
            return single(entry, index);
        }
        Node name = entry.get("as");
        Node coding = codings.get(name.text());
        if (coding == null) {
            throw name.mistake("yaml.undefined", Node.quoted(name.text()), "codings");
        }
        List<Source.Switched.Case> cases = new ArrayList<>();
        for (Node variant : coding.list()) {
            cases.add(new Source.Switched.Case(conditions.when(variant), single(entry.over(variant), index)));
        }
        if (cases.get(0).when().equals(Condition.ALWAYS)) {
            return cases.get(0).source();
        }
        return new Source.Switched(
                List.copyOf(cases),
                blocksOf(cases.stream().flatMap(option -> option.when().names())));
    }

    private Source.Stored single(Node entry, int index) {
        Coding coding = fields.coding(entry);
        int offset = 0;
        if (entry.find("flags").isPresent()) {
            if (coding.kind() != Coding.Kind.UNSIGNED || coding.lowBit() + index >= 16 * coding.words()) {
                throw entry.get("flags").mistake("yaml.flags");
            }
            coding = coding.withBit(coding.lowBit() + index);
        } else {
            offset = index
                    * entry.find("step").map(step -> step.integer(1, 1000)).orElse(coding.words());
        }
        String times = entry.find("times").map(conditions::numeric).orElse(null);
        String timesTenTo = entry.find("timesTenTo").map(conditions::numeric).orElse(null);
        return new Source.Stored(
                new Field(fields.block(entry, offset, coding.words()), coding),
                times,
                timesTenTo,
                blocksOf(Stream.of(times, timesTenTo).flatMap(Stream::ofNullable)),
                marker(entry, "negativeWhen"),
                marker(entry, "invalidWhen"));
    }

    private @Nullable Field marker(Node entry, String key) {
        return entry.find(key)
                .map(node -> fields.field(node.only(FieldReader.keysAnd())))
                .orElse(null);
    }

    private List<Block> blocksOf(Stream<String> variables) {
        return variables
                .flatMap(name -> Stream.ofNullable(facts.get(name)))
                .map(fact -> fact.field().at())
                .distinct()
                .toList();
    }

    Source sum(Node entry, Quantity quantity) {
        Source.Sum sum =
                new Source.Sum(terms(entry.get("sum").list(), quantity), terms(entry.listAt("minus"), quantity));
        if (sum.terms().count() > MAX_TERMS) {
            throw entry.mistake("yaml.tooMany", "sum", MAX_TERMS);
        }
        return sum;
    }

    private List<Source> terms(List<Node> nodes, Quantity total) {
        List<Source> terms = new ArrayList<>();
        for (Node node : nodes) {
            if (node.isMap()) {
                terms.add(stored(node.only(KEYS), 0));
                continue;
            }
            for (Node name : Names.expand(node)) {
                Quantity term = Names.quantity(name);
                if (!term.unit().equals(total.unit())) {
                    throw name.mistake("yaml.unit", term.name(), total.name());
                }
                terms.add(new Source.Named(term));
            }
        }
        return List.copyOf(terms);
    }
}
