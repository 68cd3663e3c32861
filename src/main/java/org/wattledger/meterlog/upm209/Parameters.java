package org.wattledger.meterlog.upm209;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.wattledger.profile.Quantity;

/** The codes of what an ENH model can record with minimum, average and maximum (Modbus manual, 4.2). */
public final class Parameters {

    private static final int FIRST_HARMONIC = 0x10E;
    private static final int ORDERS = 16;
    private static final NavigableMap<Integer, Quantity> BY_CODE = table();

    private Parameters() {}

    public static Optional<Quantity> quantity(int code) {
        return Optional.ofNullable(BY_CODE.get(code));
    }

    public static Optional<Integer> code(Quantity quantity) {
        return BY_CODE.entrySet().stream()
                .filter(entry -> entry.getValue().equals(quantity))
                .map(Map.Entry::getKey)
                .findFirst();
    }

    /** Those that can be chosen, in order of their codes. A BASIC model offers no choice. */
    public static List<Quantity> offeredBy(Installation meter) {
        return BY_CODE.values().stream()
                .filter(quantity -> meter.enhanced() && meter.measures(quantity))
                .toList();
    }

    /** What a BASIC model records: the active and reactive powers of its wiring. */
    static List<Integer> ofBasic(Installation meter) {
        return BY_CODE.entrySet().stream()
                .filter(entry -> Set.of("power.active", "power.reactive")
                                .contains(entry.getValue().subject())
                        && meter.measures(entry.getValue()))
                .map(Map.Entry::getKey)
                .toList();
    }

    private static NavigableMap<Integer, Quantity> table() {
        List<String> voltages = List.of(".l1", ".l2", ".l3", ".l1_l2", ".l2_l3", ".l3_l1");
        List<String> currents = List.of(".l1", ".l2", ".l3", ".n");
        List<String> phases = voltages.subList(0, 3);
        List<String> names = new ArrayList<>();
        addWithSystem(names, "voltage", voltages);
        addWithSystem(names, "current", currents);
        for (String subject : List.of("power.active", "power.apparent", "power.reactive", "power_factor")) {
            addWithSystem(names, subject, phases);
        }
        add(names, "cos_phi", phases);
        addWithSystem(names, "tan_phi", phases);
        add(names, "thd.voltage", voltages);
        add(names, "thd.current", currents);
        names.add("frequency");
        List<String> spectra = new ArrayList<>();
        add(spectra, "harmonic.voltage", voltages);
        add(spectra, "harmonic.current", currents);

        NavigableMap<Integer, Quantity> table = new TreeMap<>();
        for (int i = 0; i < names.size(); i++) {
            table.put(1 + i, Quantity.of(names.get(i)));
        }
        for (int i = 0; i < spectra.size() * ORDERS; i++) {
            table.put(FIRST_HARMONIC + i, Quantity.of(spectra.get(i / ORDERS) + ".h" + (i % ORDERS)));
        }
        return table;
    }

    private static void addWithSystem(List<String> names, String subject, List<String> conductors) {
        add(names, subject, conductors);
        names.add(subject);
    }

    private static void add(List<String> names, String subject, List<String> conductors) {
        conductors.forEach(conductor -> names.add(subject + conductor));
    }
}
