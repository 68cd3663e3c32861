package org.wattledger.ui.meter.tab;

import static org.wattledger.ui.text.Words.say;

import com.vaadin.flow.component.Composite;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.wattledger.inventory.Meter;
import org.wattledger.profile.Quantity;
import org.wattledger.readings.Sample;
import org.wattledger.ui.meter.Present;
import org.wattledger.ui.part.Card;
import org.wattledger.ui.table.PhaseRow;
import org.wattledger.ui.table.PhaseTable;

/** A meter's latest values on one topic, each leading to its history. It is hidden while there are none. */
final class TopicCard extends Composite<Card> {

    private final Topic topic;
    private final Meter meter;
    private final Present present;
    private final PhaseTable table;

    TopicCard(Topic topic, Meter meter, Present present) {
        this.topic = topic;
        this.meter = meter;
        this.present = present;
        table = new PhaseTable(say(topic.title), row -> HistoryTab.address(meter, row));
    }

    @Override
    protected Card initContent() {
        return new Card(say(topic.title), table);
    }

    void show(Map<Quantity, Sample> latest) {
        Map<Quantity, BigDecimal> values = new HashMap<>();
        latest.forEach((quantity, sample) -> {
            if (Topic.of(quantity) == topic) {
                values.put(quantity, sample.value());
            }
        });
        setVisible(!values.isEmpty());
        table.show(
                PhaseRow.of(values.keySet()),
                values,
                (quantity, cell) ->
                        present.marked(cell, meter, quantity, Objects.requireNonNull(latest.get(quantity))));
    }
}
