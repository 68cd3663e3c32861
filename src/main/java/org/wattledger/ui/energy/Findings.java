package org.wattledger.ui.energy;

import static org.wattledger.ui.text.Words.say;

import java.math.BigDecimal;
import java.time.ZoneId;
import java.util.Optional;
import org.wattledger.ledger.slot.Comparison;
import org.wattledger.ledger.slot.LoadProfile;
import org.wattledger.ledger.slot.Quality;
import org.wattledger.ui.part.Figure;
import org.wattledger.ui.text.Numbers;
import org.wattledger.ui.text.Times;

/** The large numbers that stand beside a total. */
final class Findings {

    private Findings() {}

    static Figure change(String label, Optional<Comparison> comparison, boolean running, String unit) {
        Figure figure = new Figure(label);
        if (comparison.isEmpty()) {
            return figure.show(Numbers.UNKNOWN, say("energy.change.unknown"));
        }
        Comparison found = comparison.get();
        String change = found.change().stream()
                .mapToObj(share -> (share > 0 ? "+" : "") + Numbers.percent(share))
                .findFirst()
                .orElse(Numbers.UNKNOWN);
        String sums = say(
                !found.whole() ? "energy.change.shared" : running ? "energy.change.running" : "energy.change.whole",
                Numbers.amount(found.later(), unit),
                Numbers.amount(found.earlier(), unit));
        return figure.show(change, found.estimated() ? sums + " · " + say("energy.partlyEstimated") : sums);
    }

    static Figure peak(LoadProfile profile, String unit, ZoneId zone) {
        Figure figure = new Figure(say("energy.peak")).show(Numbers.UNKNOWN, "");
        profile.peak().ifPresent(peak -> {
            String when = Times.moment(peak.start().atZone(zone));
            figure.show(
                    Numbers.amount(BigDecimal.valueOf(peak.power()), unit),
                    peak.quality() == Quality.MEASURED
                            ? when
                            : when + " · " + say(peak.quality().label()));
        });
        return figure;
    }

    /** What the overview's finding on nights and weekends goes by. */
    static Optional<Figure> nightLoad(LoadProfile profile, String unit, ZoneId zone) {
        return profile.nightLoad(zone).stream()
                .mapToObj(power -> new Figure(say("energy.nightLoad"))
                        .show(Numbers.amount(BigDecimal.valueOf(power), unit), say("energy.nightLoad.hours")))
                .findFirst();
    }

    static Figure baseLoad(LoadProfile profile, String unit) {
        Figure figure = new Figure(say("energy.baseLoad")).show(Numbers.UNKNOWN, say("energy.baseLoad.tooShort"));
        profile.baseLoad()
                .ifPresent(base -> figure.show(
                        Numbers.amount(BigDecimal.valueOf(base.power()), unit),
                        say("energy.baseLoad.share", Numbers.percent(base.shareOfEnergy()))));
        return figure;
    }
}
