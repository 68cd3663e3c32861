package org.wattledger.profile;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.stream.Collectors;
import org.wattledger.message.Message;

/**
 * The quantities that a command sets back. A family's name, such as {@code energy}, covers all of it. A longer name
 * covers itself and its parts by conductor or kind of load, but no tariff's or partial counter.
 */
record Erasure(List<String> names) {

    static final Erasure NONE = new Erasure(List.of());

    private static final Set<String> FAMILIES = Set.of("energy", "charge", "hours", "demand", "max", "min");

    static boolean covers(String name, Quantity quantity) {
        if (!(quantity.name() + ".").startsWith(name + ".")) {
            return false;
        }
        List<String> rest = List.of(quantity.name().substring(name.length()).split("\\.", -1));
        return !name.contains(".") || Collections.disjoint(rest, Qualifier.REGISTER.words());
    }

    boolean covers(Quantity quantity) {
        return names.stream().anyMatch(name -> covers(name, quantity));
    }

    /** Names exactly the erased ones among a meter's quantities, in as few phrases as will do. */
    static List<Message> describe(SortedSet<Quantity> erased, Set<Quantity> all) {
        Set<Message> phrases = new LinkedHashSet<>();
        for (Quantity quantity : erased) {
            String whole = withoutConductor(quantity);
            List<Quantity> family = all.stream()
                    .filter(other -> other.family().equals(quantity.family()))
                    .toList();
            List<Quantity> parts = family.stream()
                    .filter(other -> withoutConductor(other).equals(whole))
                    .toList();
            if (FAMILIES.contains(quantity.family()) && family.size() > parts.size() && erased.containsAll(family)) {
                phrases.add(Message.of("command.lost." + quantity.family()));
            } else if (parts.size() > 1 && erased.containsAll(parts)) {
                phrases.add(
                        Message.of("command.lost.everyPhase", Quantity.of(whole).label()));
            } else {
                phrases.add(quantity.label());
            }
        }
        return List.copyOf(phrases);
    }

    private static String withoutConductor(Quantity quantity) {
        return Arrays.stream(quantity.name().split("\\.", -1))
                .filter(word -> !Qualifier.ACROSS.words().contains(word))
                .collect(Collectors.joining("."));
    }
}
