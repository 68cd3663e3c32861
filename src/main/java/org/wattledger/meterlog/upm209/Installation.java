package org.wattledger.meterlog.upm209;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.wattledger.profile.Quantity;

/**
 * Which meter it is and how it is connected: all that a logged word's meaning rests on.
 *
 * @param model as in register 200A
 * @param wiring as in register 203C
 * @param currentScales each phase's CT primary or Rogowski scale, in A
 * @param vtPrimary in V; 1 without transformers
 */
public record Installation(String serial, int model, int wiring, List<Integer> currentScales, int vtPrimary) {

    public static final int IDENTITY = 0x2000;
    public static final int INPUTS = 0x202C;

    static final int FOUR_WIRES = 1;

    private static final int TWO_CURRENTS = 2;
    static final int ONE_PHASE = 3;
    private static final int VOLTS_WITHOUT_VT = 290;
    private static final int DIRECT_AMPERES = 80;
    private static final Set<Integer> MODELS = Set.of(0x04, 0x05, 0x06, 0x0A, 0x0B, 0x0C);
    private static final Map<Integer, Integer> ROGOWSKI_AMPERES = Map.of(500, 700, 4000, 5600, 20_000, 28_000);
    private static final List<String> PHASES = List.of("l1", "l2", "l3");

    /** From 30 registers at {@link #IDENTITY} and 18 at {@link #INPUTS}. */
    public static Installation of(int[] identity, int[] inputs) {
        StringBuilder serial = new StringBuilder();
        Arrays.stream(identity, 0, 6)
                .forEach(word -> serial.append((char) (word >> 8)).append((char) (word & 0xFF)));
        return new Installation(
                serial.toString().replaceAll("[^!-~]", ""),
                Words.small(identity, 10),
                Words.small(inputs, 16),
                List.of(Words.small(inputs, 0), Words.small(inputs, 4), Words.small(inputs, 8)),
                Words.small(inputs, 12));
    }

    boolean known() {
        return MODELS.contains(model);
    }

    /** An ENH model, and not a BASIC one. */
    public boolean enhanced() {
        return model >= 0x0A;
    }

    boolean singlePhase() {
        return wiring == ONE_PHASE;
    }

    /** Whether the meter measures one of the {@link Parameters} in this wiring (user manual, 8.15.8). */
    public boolean measures(Quantity quantity) {
        String conductor = quantity.qualifiers().stream()
                .filter(word -> !word.startsWith("h"))
                .findFirst()
                .orElse("");
        boolean current = quantity.subject().endsWith("current");
        if (singlePhase()) {
            return conductor.equals("l1") || quantity.subject().equals("frequency");
        }
        if (wiring == FOUR_WIRES) {
            return !conductor.equals("n")
                    || direct()
                    || Set.copyOf(currentScales).size() == 1;
        }
        if (wiring == TWO_CURRENTS && conductor.equals("l2")) {
            return quantity.subject().equals("current");
        }
        return !conductor.equals("n") && (current || !PHASES.contains(conductor));
    }

    /** Section 4.3 gives the full scale of powers alone, and not the current that the 80 A model counts with. */
    boolean documents(Quantity quantity) {
        return quantity.family().equals("power") && !direct();
    }

    /** In the quantity's unit. Unless the manual {@link #documents} it, it is only the likeliest. */
    public long fullScale(Quantity quantity) {
        int phase = PHASES.indexOf(quantity.qualifiers().stream().findFirst().orElse(""));
        long amperes = amperes(phase < 0 ? Collections.max(currentScales) : currentScales.get(phase));
        long volts = direct() || vtPrimary <= 1 ? VOLTS_WITHOUT_VT : vtPrimary;
        return switch (quantity.family()) {
            case "power" -> (phase < 0 ? 3 : 1) * volts * amperes;
            case "voltage" -> volts;
            case "current" -> amperes;
            case "power_factor", "cos_phi", "tan_phi" -> 1;
            default -> 100;
        };
    }

    private long amperes(int scale) {
        boolean rogowski = model == 0x06 || model == 0x0C;
        return direct() ? DIRECT_AMPERES : rogowski ? ROGOWSKI_AMPERES.getOrDefault(scale, scale) : scale;
    }

    private boolean direct() {
        return model == 0x05 || model == 0x0B;
    }
}
