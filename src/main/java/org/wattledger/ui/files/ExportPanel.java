package org.wattledger.ui.files;

import static org.wattledger.ui.text.Words.say;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.select.Select;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wattledger.exchange.history.Exports;
import org.wattledger.exchange.series.Cadence;
import org.wattledger.exchange.table.Table;
import org.wattledger.inventory.Meter;
import org.wattledger.ledger.Counter;
import org.wattledger.readings.Span;
import org.wattledger.readings.Step;
import org.wattledger.ui.part.Layouts;
import org.wattledger.ui.period.PeriodPicker;
import org.wattledger.ui.table.DownloadLinks;

/** Chooses what of a meter's history to download. */
final class ExportPanel extends Div {

    /** The energy of a counter, or without one the readings. */
    private record Content(@Nullable Counter counter) {

        String label() {
            return counter == null
                    ? say("files.export.readings")
                    : say(counter.quantity().label());
        }
    }

    private static final List<String> STEPS = List.of("PT15M", "PT1H", "P1D", "P1M");

    private final Select<Content> content = new Select<>();
    private final Select<String> step = new Select<>();

    ExportPanel(Exports exports, Meter meter, PeriodPicker period) {
        List<Content> contents =
                new ArrayList<>(Stream.of(Counter.values()).map(Content::new).toList());
        contents.add(new Content(null));
        content.setAriaLabel(say("files.export.content"));
        content.setItems(contents);
        content.setItemLabelGenerator(Content::label);
        content.setValue(contents.get(0));
        content.setWidth("16rem");
        content.addValueChangeListener(change -> step.setEnabled(change.getValue().counter != null));
        step.setAriaLabel(say("files.field.interval"));
        step.setItems(STEPS);
        step.setItemLabelGenerator(iso -> say(Cadence.parse(iso).label()));
        step.setValue(STEPS.get(0));
        step.setWidth("8rem");
        add(Layouts.toolbar(content, step, period, new DownloadLinks(() -> table(exports, meter, period))));
    }

    private Table table(Exports exports, Meter meter, PeriodPicker period) {
        Span span = period.range().span();
        Counter counter = content.getValue().counter;
        return counter == null
                ? exports.readings(meter, Set.of(), span)
                : exports.energy(
                        meter,
                        counter,
                        span,
                        Step.parse("step", step.getValue()),
                        "k" + counter.quantity().unit());
    }
}
