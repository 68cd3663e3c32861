package org.wattledger.ui.table;

import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.wattledger.profile.Quantity;

/** Quantities that differ only in their conductor, such as the three phase currents. {@code base} names them all. */
public record PhaseRow(Quantity base, Map<Place, Quantity> members) {

    /** A column. A value between two phases stands under the first of them. */
    public enum Place {
        L1,
        L2,
        L3,
        SYSTEM,
        N
    }

    private static final Map<String, Place> PLACES = Map.of(
            "l1", Place.L1, "l2", Place.L2, "l3", Place.L3, "n", Place.N, "l1_l2", Place.L1, "l2_l3", Place.L2, "l3_l1",
            Place.L3);

    /** In the order of their bases. */
    public static List<PhaseRow> of(Collection<Quantity> quantities) {
        Map<Quantity, Map<Place, Quantity>> rows = new TreeMap<>();
        for (Quantity quantity : quantities) {
            String conductor = quantity.qualifiers().stream()
                    .filter(PLACES::containsKey)
                    .findFirst()
                    .orElse("");
            Quantity base = conductor.isEmpty()
                    ? quantity
                    : Quantity.of(quantity.name()
                            .replaceFirst("\\." + conductor + "\\b", conductor.contains("_") ? ".ll" : ""));
            rows.computeIfAbsent(base, key -> new EnumMap<>(Place.class))
                    .put(PLACES.getOrDefault(conductor, Place.SYSTEM), quantity);
        }
        List<PhaseRow> list = new ArrayList<>();
        rows.forEach((base, members) -> list.add(new PhaseRow(base, members)));
        return list;
    }

    /** Those of L1, L2 and L3 that the meter has. */
    public List<Quantity> phases() {
        return members.entrySet().stream()
                .filter(member -> member.getKey().compareTo(Place.L3) <= 0)
                .map(Map.Entry::getValue)
                .toList();
    }
}
