package org.wattledger.ui.meter.tab;

import static org.wattledger.ui.text.Words.say;

import java.util.ArrayList;
import java.util.List;
import org.wattledger.message.Message;
import org.wattledger.profile.Quantity;
import org.wattledger.ui.table.PhaseRow;

/** What one chart can show: a quantity, or its phases together. The key names it in an address. */
record QuantityChoice(String key, Message label, List<Quantity> quantities) {

    /** The phases together come first, if there are several. */
    static List<QuantityChoice> of(PhaseRow row) {
        List<QuantityChoice> choices = new ArrayList<>();
        if (row.phases().size() > 1) {
            Message label = Message.of("meter.history.phases", row.base().label());
            choices.add(new QuantityChoice(row.base().name() + ".phases", label, row.phases()));
        }
        row.members().values().stream()
                .sorted()
                .forEach(quantity ->
                        choices.add(new QuantityChoice(quantity.name(), quantity.label(), List.of(quantity))));
        return choices;
    }

    String name() {
        return say(label);
    }
}
