package org.wattledger.profile;

import static org.wattledger.profile.Qualifier.ACROSS;
import static org.wattledger.profile.Qualifier.BALANCE;
import static org.wattledger.profile.Qualifier.FLOW;
import static org.wattledger.profile.Qualifier.INDEX;
import static org.wattledger.profile.Qualifier.INPUT;
import static org.wattledger.profile.Qualifier.LOAD;
import static org.wattledger.profile.Qualifier.MEAN;
import static org.wattledger.profile.Qualifier.ORDER;
import static org.wattledger.profile.Qualifier.PHASE;
import static org.wattledger.profile.Qualifier.REGISTER;
import static org.wattledger.profile.Qualifier.WAY;
import static org.wattledger.profile.Qualifier.WIRE;

import java.util.List;

/** The stem of a quantity's name, with its unit and the qualifiers that may follow it. */
record Subject(String name, String unit, Nature nature, List<Qualifier> qualifiers) {

    enum Nature {
        /** Goes up and down, and so has a mean and extremes. */
        LEVEL,
        COUNTER,
        STATE
    }

    /** In display order. */
    static final List<Subject> ALL = List.of(
            level("power.active", "W", WAY, PHASE),
            level("power.reactive", "var", WAY, PHASE),
            level("power.apparent", "VA", WAY, PHASE),
            level("voltage", "V", ACROSS),
            level("current", "A", WIRE),
            level("frequency", "Hz"),
            level("power_factor", "", LOAD, PHASE),
            level("cos_phi", "", PHASE),
            level("tan_phi", "", WAY, PHASE),
            level("phase_angle", "°", PHASE),
            counter("energy.active", "Wh", FLOW, PHASE, REGISTER),
            counter("energy.reactive", "varh", FLOW, LOAD, PHASE, REGISTER),
            counter("energy.apparent", "VAh", FLOW, LOAD, PHASE, REGISTER),
            counter("charge", "Ah", FLOW),
            level("demand.active", "W", BALANCE, PHASE),
            level("demand.reactive", "var", BALANCE, PHASE),
            level("demand.apparent", "VA", BALANCE, PHASE),
            level("demand.current", "A", WIRE),
            level("demand.power_factor", "", LOAD, PHASE),
            level("thd.voltage", "%", ACROSS),
            level("thd.current", "%", WIRE),
            level("tdd.current", "%", WIRE),
            level("distortion.voltage", "V", ACROSS),
            level("distortion.current", "A", WIRE),
            level("distortion.power_factor", "", WIRE),
            level("k_factor", "", WIRE),
            level("crest_factor.voltage", "", ACROSS),
            level("crest_factor.current", "", WIRE),
            level("peak.voltage", "V", ACROSS),
            level("peak.current", "A", WIRE),
            level("unbalance.voltage", "%", MEAN),
            level("unbalance.current", "%"),
            level("harmonic.voltage", "%", ACROSS, ORDER),
            level("harmonic.current", "%", WIRE, ORDER),
            level("temperature", "°C"),
            counter("hours.total", "h"),
            counter("hours.partial", "h"),
            counter("hours.measuring", "h"),
            counter("hours.above_threshold", "h", PHASE),
            state("hours.to_maintenance", "h"),
            state("tariff", ""),
            flag("wrong_phase_order"),
            flag("over_range", INPUT, WIRE),
            flag("under_range", INPUT, WIRE),
            flag("capacitive", PHASE),
            flag("alarm", INDEX),
            flag("alarm_pending", INDEX),
            flag("output", INDEX),
            flag("output_enabled", INDEX),
            flag("input", INDEX),
            flag("pulse_overrun"),
            flag("clock_lost"),
            flag("log_full", INDEX),
            flag("settings_error"),
            flag("calibration_error"),
            flag("storage_error"),
            flag("zero_crossing"),
            flag("local_setup"),
            flag("remote_write"),
            flag("status", INDEX));

    private static Subject level(String name, String unit, Qualifier... qualifiers) {
        return new Subject(name, unit, Nature.LEVEL, List.of(qualifiers));
    }

    private static Subject counter(String name, String unit, Qualifier... qualifiers) {
        return new Subject(name, unit, Nature.COUNTER, List.of(qualifiers));
    }

    private static Subject state(String name, String unit, Qualifier... qualifiers) {
        return new Subject(name, unit, Nature.STATE, List.of(qualifiers));
    }

    private static Subject flag(String name, Qualifier... qualifiers) {
        return state("flag." + name, "", qualifiers);
    }
}
