package org.wattledger.billing.tariff;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.wattledger.ledger.Counter;
import org.wattledger.message.Message;

/** The kinds of charge, each with the fields that it takes beside {@code type} and {@code name}. */
public enum ChargeType {
    FIXED("price per"),
    ENERGY("bands price tiers priceSeriesId factor"),
    /** Per imported kWh, like energy, but not the price of the energy itself. */
    LEVY("bands price tiers"),
    /** A credit per exported kWh. */
    EXPORT("bands price tiers priceSeriesId factor"),
    /** Per kW of the month's peak. */
    DEMAND("bands price tiers per window ratchet"),
    /** Per kW by which the month's peak passes the contracted power. */
    EXCESS("bands price tiers per window contractKw"),
    /** Per kW of contracted power. */
    CAPACITY("price tiers per contractKw"),
    REACTIVE("bands price tiers quantity"),
    TAX("percent");

    private final String fields;

    ChargeType(String fields) {
        this.fields = fields;
    }

    public List<String> fields() {
        return List.of(fields.split(" "));
    }

    public boolean perKwh() {
        return this == ENERGY || this == LEVY || this == EXPORT;
    }

    /** Whether it is billed on a counter. */
    public boolean metered() {
        return this != FIXED && this != CAPACITY && this != TAX;
    }

    public boolean onPeak() {
        return this == DEMAND || this == EXCESS;
    }

    /** What a charge of this type is called, such as "Energy F1". */
    public Message label(@Nullable String name, @Nullable String counter, List<String> bands) {
        Message kind = Counter.REACTIVE_EXPORT.key().equals(counter) ? Message.of("bill.line.capacitive") : label();
        Message named = name == null ? kind : Message.of("bill.line.named", name);
        return bands.isEmpty() ? named : Message.of("bill.line.inBands", named, String.join(" + ", bands));
    }

    public Message label() {
        return Message.of("tariff.type." + name().toLowerCase(Locale.ROOT));
    }
}
