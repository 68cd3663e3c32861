package org.wattledger.ui.demand;

import static org.wattledger.ui.text.Words.say;

import com.vaadin.flow.component.html.Div;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.wattledger.ledger.demand.Forecast;
import org.wattledger.ledger.slot.Quality;
import org.wattledger.ui.part.Figure;
import org.wattledger.ui.part.Layouts;
import org.wattledger.ui.part.Notices;
import org.wattledger.ui.part.Status;
import org.wattledger.ui.part.Tone;
import org.wattledger.ui.part.Updates;
import org.wattledger.ui.text.Numbers;
import org.wattledger.ui.text.Times;

/** Where the running window will end, live. */
final class RunningWindow extends Div {

    private static final Duration PAUSE = Duration.ofSeconds(2);

    private final Figure forecast = new Figure(say("peaks.forecast"));
    private final Figure present = new Figure(say("peaks.present"));
    private final Figure margin = new Figure(say("peaks.shed"));
    private final Notices notices = new Notices();

    RunningWindow(Supplier<Optional<Forecast>> source, ZoneId zone) {
        addClassName("stack");
        add(Layouts.figures(forecast, present, margin), notices);
        Updates.every(
                this, PAUSE, () -> source.get().ifPresentOrElse(running -> show(running, zone), this::showNothing));
    }

    private void show(Forecast running, ZoneId zone) {
        String end = Times.clock(running.end().atZone(zone));
        BigDecimal limit = running.limitW();
        BigDecimal shed = running.shedW();
        boolean estimated = running.quality() == Quality.ESTIMATED;
        forecast.show(
                watts(running.forecastW()),
                say(
                        estimated ? "peaks.forecast.estimated" : "peaks.forecast.note",
                        Times.clock(running.start().atZone(zone)),
                        end));
        forecast.setStale(estimated);
        present.show(watts(running.presentW()), say("peaks.present.note", Numbers.amount(running.energyWh(), "Wh")));
        if (limit == null || shed == null) {
            margin.show(Numbers.UNKNOWN, say("peaks.noLimit"));
            notices.show(List.of());
        } else if (shed.signum() == 0) {
            margin.show(
                    say("peaks.shed.nothing"),
                    say("peaks.shed.below", watts(limit.subtract(running.forecastW())), watts(limit)));
            notices.show(List.of());
        } else {
            boolean late = shed.compareTo(running.presentW()) > 0;
            margin.show(late ? say("peaks.shed.all") : watts(shed), say("peaks.shed.until", end, watts(limit)));
            notices.show(List.of(new Status(Tone.BAD, say(late ? "peaks.passed" : "peaks.over", watts(limit)))));
        }
    }

    private void showNothing() {
        Stream.of(forecast, present, margin).forEach(figure -> figure.show(Numbers.UNKNOWN, say("peaks.noReadings")));
        notices.show(List.of());
    }

    private static String watts(BigDecimal watts) {
        return Numbers.amount(watts, "W");
    }
}
