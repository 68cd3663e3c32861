package org.wattledger.ledger;

import java.math.BigDecimal;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wattledger.ledger.booking.Count;
import org.wattledger.ledger.booking.Limits;
import org.wattledger.message.Refusal;
import org.wattledger.profile.Quantity;

/** The six system counters that the ledger keeps, each with the power that feeds it. */
public enum Counter {
    ACTIVE_IMPORT("active", "import"),
    ACTIVE_EXPORT("active", "export"),
    REACTIVE_IMPORT("reactive", "import"),
    REACTIVE_EXPORT("reactive", "export"),
    APPARENT_IMPORT("apparent", "import"),
    APPARENT_EXPORT("apparent", "export");

    @SuppressWarnings("ImmutableEnumChecker")
    private final Quantity quantity;

    @SuppressWarnings("ImmutableEnumChecker")
    private final Quantity power;

    private final int sign;

    Counter(String kind, String direction) {
        this.quantity = Quantity.of("energy." + kind + "." + direction);
        this.power = Quantity.of("power." + kind);
        this.sign = direction.equals("import") ? 1 : -1;
    }

    public static Optional<Counter> find(Quantity quantity) {
        return Stream.of(values())
                .filter(counter -> counter.quantity.equals(quantity))
                .findFirst();
    }

    /** Without a name, imported active energy. Refuses a name that the ledger does not keep. */
    public static Counter parse(String field, @Nullable String name) {
        if (name == null) {
            return ACTIVE_IMPORT;
        }
        return Quantity.parse(name)
                .flatMap(Counter::find)
                .orElseThrow(() -> Refusal.invalid(
                        field,
                        "ledger.quantity",
                        name,
                        Stream.of(values()).map(Counter::key).collect(Collectors.joining(", "))));
    }

    static Counter stored(ResultSet row) throws SQLException {
        return parse("quantity", row.getString("quantity"));
    }

    public Quantity quantity() {
        return quantity;
    }

    /** The quantity's name. */
    public String key() {
        return quantity.name();
    }

    Quantity power() {
        return power;
    }

    /** The power in this counter's direction. Apparent power has no sign of its own, and takes that of active power. */
    @Nullable
    Long milliwatts(Map<Quantity, BigDecimal> values) {
        BigDecimal value = values.get(power);
        if (value == null) {
            return null;
        }
        BigDecimal active = values.get(Quantity.ACTIVE_POWER);
        if ((this == APPARENT_IMPORT || this == APPARENT_EXPORT) && active != null) {
            value = active.signum() < 0 ? value.abs().negate() : value.abs();
        }
        return sign * Count.milli(value);
    }

    /** A circuit that carries so many watts carries more volt-amperes: twice as many at a power factor of 0.5. */
    Limits limits(@Nullable BigDecimal maxPowerW) {
        return maxPowerW == null
                ? Limits.NONE
                : new Limits(Count.milli(maxPowerW) * (power.equals(Quantity.ACTIVE_POWER) ? 1 : 2));
    }
}
