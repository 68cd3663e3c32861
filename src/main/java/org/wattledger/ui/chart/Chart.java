package org.wattledger.ui.chart;

import static org.wattledger.ui.text.Words.say;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.vaadin.flow.component.AttachEvent;
import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.ComponentEvent;
import com.vaadin.flow.component.DomEvent;
import com.vaadin.flow.component.EventData;
import com.vaadin.flow.component.HasSize;
import com.vaadin.flow.component.Tag;
import java.time.Instant;
import java.util.function.BiConsumer;
import java.util.function.IntConsumer;
import org.wattledger.ui.Assets;
import org.wattledger.ui.text.Scale;
import org.wattledger.ui.text.Words;

/** Draws a {@link Plot}, in the theme's colours and with local numbers. */
@Tag("wattledger-chart")
public final class Chart extends Component implements HasSize {

    private static final ObjectMapper JSON = new ObjectMapper();

    private boolean zoomable;
    private boolean pickable;

    /** The label tells screen readers what the chart is of. */
    public Chart show(String label, Plot plot) {
        ObjectNode spec = JSON.valueToTree(plot);
        spec.put("kind", plot.getClass().getSimpleName())
                .put("label", label)
                .put("locale", Words.locale().toLanguageTag())
                .put("zoomable", zoomable)
                .put("pickable", pickable);
        double largest = plot.values().map(Math::abs).max().orElse(0);
        spec.set("scale", JSON.valueToTree(Scale.of(plot.unit(), largest)));
        spec.putObject("words")
                .put("missing", say("ui.chart.missing"))
                .put("incomplete", say("ui.chart.incomplete"))
                .put("estimated", say("ui.chart.estimated"));
        getElement().setProperty("spec", spec.toString());
        return this;
    }

    /** Lets the user zoom and pan a {@link TimeSeries}. The listener shows the range that is asked for. */
    public Chart onRangeRequest(BiConsumer<Instant, Instant> listener) {
        zoomable = true;
        addListener(RangeRequested.class, event -> listener.accept(event.from, event.to));
        return this;
    }

    /** Tells the index of the category whose bar was clicked. */
    public Chart onPick(IntConsumer listener) {
        pickable = true;
        addListener(Picked.class, event -> listener.accept(event.index));
        return this;
    }

    @Override
    protected void onAttach(AttachEvent event) {
        event.getUI().getPage().addJavaScript("context://" + Assets.address("js/chart.js"));
    }

    /** Public only because Vaadin makes it. */
    @DomEvent("range-requested")
    public static final class RangeRequested extends ComponentEvent<Chart> {

        private final Instant from;
        private final Instant to;

        public RangeRequested(
                Chart chart,
                boolean fromClient,
                @EventData("event.detail.from") double fromMillis,
                @EventData("event.detail.to") double toMillis) {
            super(chart, fromClient);
            from = Instant.ofEpochMilli((long) fromMillis);
            to = Instant.ofEpochMilli((long) toMillis);
        }
    }

    /** Public only because Vaadin makes it. */
    @DomEvent("picked")
    public static final class Picked extends ComponentEvent<Chart> {

        private final int index;

        public Picked(Chart chart, boolean fromClient, @EventData("event.detail") int index) {
            super(chart, fromClient);
            this.index = index;
        }
    }
}
