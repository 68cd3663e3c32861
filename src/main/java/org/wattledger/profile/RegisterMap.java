package org.wattledger.profile;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The quantities that some of a profile's definitions give, each with its fall-backs and its terms filled in. */
final class RegisterMap {

    private final Map<Quantity, List<Definition>> candidates = new TreeMap<>();

    RegisterMap(List<Definition> definitions, BitSet chosen) {
        chosen.stream()
                .mapToObj(definitions::get)
                .forEach(definition -> candidates
                        .computeIfAbsent(definition.quantity(), quantity -> new ArrayList<>())
                        .add(definition));
    }

    static BitSet choose(List<Definition> definitions, Predicate<Definition> test) {
        BitSet chosen = new BitSet();
        for (int i = 0; i < definitions.size(); i++) {
            chosen.set(i, test.test(definitions.get(i)));
        }
        return chosen;
    }

    /** For each quantity, its first definition with the complete source. A sum that lacks a term is left out. */
    SortedMap<Quantity, Definition> resolved() {
        SortedMap<Quantity, Definition> resolved = new TreeMap<>();
        candidates.forEach((quantity, definitions) -> {
            Source source = sourceOf(quantity);
            if (source != null) {
                resolved.put(
                        quantity,
                        new Definition(quantity, source, definitions.get(0).period(), Condition.ALWAYS, List.of()));
            }
        });
        return resolved;
    }

    @Nullable
    Source sourceOf(Quantity quantity) {
        List<Source> sources = filled(candidates.getOrDefault(quantity, List.of()).stream()
                .map(Definition::source)
                .toList());
        return sources.isEmpty() ? null : sources.size() == 1 ? sources.get(0) : new Source.FirstOf(sources);
    }

    private List<Source> filled(List<Source> sources) {
        return sources.stream().map(this::filled).filter(Objects::nonNull).toList();
    }

    private @Nullable Source filled(Source source) {
        if (source instanceof Source.Named named) {
            return sourceOf(named.quantity());
        }
        if (source instanceof Source.Sum sum) {
            Source.Sum filled = new Source.Sum(filled(sum.plus()), filled(sum.minus()));
            return filled.terms().count() == sum.terms().count() ? filled : null;
        }
        return source;
    }
}
