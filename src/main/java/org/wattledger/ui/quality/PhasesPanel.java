package org.wattledger.ui.quality;

import static org.wattledger.ui.text.Words.say;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Paragraph;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wattledger.inventory.Meter;
import org.wattledger.profile.Quantity;
import org.wattledger.quality.Phases;
import org.wattledger.quality.PowerQuality;
import org.wattledger.readings.Sample;
import org.wattledger.ui.meter.Present;
import org.wattledger.ui.part.Card;
import org.wattledger.ui.part.Figure;
import org.wattledger.ui.part.Layouts;
import org.wattledger.ui.part.Updates;
import org.wattledger.ui.table.Cell;
import org.wattledger.ui.table.Table;
import org.wattledger.ui.text.Numbers;

/** The phases now: their unbalance, their values and their phasors. */
final class PhasesPanel extends Div {

    private static final Duration PAUSE = Duration.ofSeconds(2);

    private final Figure voltage = new Figure(say("quality.voltageUnbalance"));
    private final Figure current = new Figure(say("quality.currentUnbalance"));
    private final Figure frequency = new Figure(say("quantity.frequency"));
    private final Figure distortion = new Figure(say("quantity.thd.voltage"));
    private final Table<Phases.Phase> table = new Table<Phases.Phase>(say("quality.phases")).inFixedOrder();
    private final Paragraph age = Layouts.note("");
    private final Div diagram = new Div();
    private final Card phasors = new Card(say("quality.phasors"), diagram);

    PhasesPanel(Meter meter, PowerQuality quality, Present present) {
        table.column(say("quality.phase"), phase -> Cell.text(phase.name())).width(4);
        table.numbers(say("quantity.voltage"), phase -> Cell.amount(phase.voltage(), "V"))
                .width(6);
        table.numbers(say("quantity.current"), phase -> Cell.amount(phase.current(), "A"))
                .width(6);
        table.numbers(say("quality.lag"), phase -> Cell.amount(phase.lag(), "°"))
                .width(7);
        addClassName("stack");
        add(
                Layouts.figures(voltage, current, frequency, distortion),
                Layouts.columns(new Card(say("quality.phases"), table).withActions(age), phasors));
        Updates.every(this, PAUSE, () -> {
            PowerQuality.Moment moment = quality.latest(meter);
            show(moment.values());
            Optional.ofNullable(moment.time())
                    .map(time -> new Sample(time, BigDecimal.ZERO))
                    .ifPresent(newest -> {
                        boolean stale = present.stale(meter, Quantity.ACTIVE_POWER, newest);
                        age.setText(present.age(newest));
                        Stream.of(voltage, current, frequency, distortion).forEach(figure -> figure.setStale(stale));
                        Stream.of(age, table, diagram).forEach(part -> part.setClassName("stale", stale));
                    });
        });
    }

    private void show(Map<Quantity, BigDecimal> values) {
        Phases phases = Phases.of(values);
        BigDecimal worstThd = PowerQuality.perPhase("thd.voltage", values.keySet()).stream()
                .map(values::get)
                .max(Comparator.naturalOrder())
                .orElse(null);
        show(voltage, phases.voltageUnbalance(), "%", "quality.voltageUnbalance.note");
        show(current, phases.currentUnbalance(), "%", "quality.currentUnbalance.note");
        show(frequency, values.get(Quantity.of("frequency")), "Hz", "quality.frequency.note");
        show(distortion, worstThd, "%", "quality.thd.note");
        table.show(phases.phases());
        phasors.setVisible(phases.phases().stream().anyMatch(phase -> phase.currentAngle() != null)
                || phases.voltageAnglesKnown());
        diagram.removeAll();
        diagram.add(
                PhasorDiagram.of(phases),
                Layouts.note(say(
                        phases.voltageAnglesKnown() || phases.phases().size() < 2
                                ? "quality.phasors.legend"
                                : "quality.phasors.assumed")));
    }

    private static void show(Figure figure, @Nullable BigDecimal value, String unit, String noteKey) {
        figure.show(Numbers.amount(value, unit), say(value == null ? "quality.verdict.not_measured" : noteKey));
    }
}
