package org.wattledger.ui.quality;

import static org.wattledger.ui.text.Words.say;

import com.vaadin.flow.component.Svg;
import java.math.BigDecimal;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.wattledger.quality.Phases;

/** Voltages as solid and currents as dashed arrows, with the voltage of L1 pointing right. */
final class PhasorDiagram {

    private static final double VOLTAGE_LENGTH = 100;
    private static final double CURRENT_LENGTH = 68;

    private PhasorDiagram() {}

    /** Only numbers and the phases' fixed names go into the markup. */
    static Svg of(Phases phases) {
        StringBuilder svg = new StringBuilder("<svg viewBox='-135 -125 270 250' aria-hidden='true'>")
                .append("<circle r='100'/><circle r='50'/><path class='axes' d='M-106 0H106M0 -106V106'/>");
        double volts = largest(phases, Phases.Phase::voltage);
        double amperes = largest(phases, Phases.Phase::current);
        for (Phases.Phase phase : phases.phases()) {
            svg.append(arrow(phase, "U", phase.voltage(), VOLTAGE_LENGTH / volts, phase.voltageAngle()));
            svg.append(arrow(phase, "I", phase.current(), CURRENT_LENGTH / amperes, phase.currentAngle()));
        }
        Svg diagram = new Svg(svg + "</svg>");
        diagram.addClassName("phasors");
        diagram.getElement().setAttribute("role", "img").setAttribute("aria-label", say("quality.phasors"));
        return diagram;
    }

    private static double largest(Phases phases, Function<Phases.Phase, @Nullable BigDecimal> value) {
        return phases.phases().stream()
                .map(value)
                .filter(Objects::nonNull)
                .mapToDouble(one -> Math.abs(one.doubleValue()))
                .max()
                .orElse(0);
    }

    private static String arrow(
            Phases.Phase phase, String symbol, @Nullable BigDecimal value, double scale, @Nullable BigDecimal angle) {
        if (value == null || angle == null || value.signum() == 0) {
            return "";
        }
        double length = Math.abs(value.doubleValue()) * scale;
        double radians = Math.toRadians(angle.doubleValue());
        return String.format(
                Locale.ROOT,
                "<g class='%s %s'><g transform='rotate(%.1f)'><line x2='%.1f'/><path d='M%.1f 0l-9 -4v8z'/></g><text x='%.1f' y='%.1f'>%s</text></g>",
                phase.name(),
                symbol,
                -angle.doubleValue(),
                Math.max(0, length - 8),
                length,
                (length + 14) * Math.cos(radians),
                -(length + 14) * Math.sin(radians) + (symbol.equals("I") ? 6 : 0),
                symbol + phase.name().substring(1));
    }
}
