package org.wattledger.ui.overview;

import static org.wattledger.ui.text.Words.say;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import java.math.BigDecimal;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wattledger.inventory.Site;
import org.wattledger.ledger.demand.Demand;
import org.wattledger.ledger.slot.Energy;
import org.wattledger.ledger.slot.Quality;
import org.wattledger.overview.Amount;
import org.wattledger.overview.Balance;
import org.wattledger.overview.Consumers;
import org.wattledger.overview.MonthSummary;
import org.wattledger.ui.part.Card;
import org.wattledger.ui.part.Facts;
import org.wattledger.ui.part.Layouts;
import org.wattledger.ui.text.Numbers;
import org.wattledger.ui.text.Scale;
import org.wattledger.ui.text.Times;

/** Where the month’s energy went, and where it came from. */
final class MonthCards {

    private MonthCards() {}

    static Card consumers(Site site, MonthSummary month) {
        Consumers consumers = month.consumers();
        Card card = new Card(say("overview.consumers"))
                .withActions(new Anchor("tree?site=" + site.id(), say("energy.tree")));
        if (consumers.biggest().isEmpty()) {
            card.add(Layouts.note(
                    say(consumers.others() == 0 ? "overview.consumers.none" : "overview.consumers.noData")));
            return card;
        }
        double largest = Stream.concat(
                        consumers.biggest().stream()
                                .map(share -> share.consumption().value()),
                        Stream.of(consumers.othersWh(), consumers.unmeteredWh()))
                .filter(Objects::nonNull)
                .mapToDouble(BigDecimal::doubleValue)
                .max()
                .orElse(0);
        Scale scale = Scale.of("Wh", largest);
        Div rows = Layouts.styled("consumers");
        for (Consumers.Share share : consumers.biggest()) {
            Amount amount = share.consumption();
            Double part = share.share();
            rows.add(row(
                    new Anchor("energy?meters=" + share.meterId() + "&site=" + site.id(), share.name()),
                    Marks.energy(amount.total(), scale),
                    new Span(part == null ? "" : Numbers.percent(Math.round(part * 100) / 100.0)),
                    Marks.change(amount, scale::format).orElseGet(Span::new),
                    bar(amount.value(), largest)));
        }
        Energy others = consumers.ofOthers();
        if (others != null) {
            rows.add(rest(
                    say("overview.consumers.others", BigDecimal.valueOf(consumers.others())), others, scale, largest));
        }
        Energy unmetered = consumers.unmetered();
        if (unmetered != null && Objects.requireNonNull(unmetered.value()).signum() > 0) {
            rows.add(rest(say("energy.tree.unmetered"), unmetered, scale, largest));
        }
        card.add(rows, Layouts.note(say("overview.consumers.note")));
        return card;
    }

    static Card balance(Site site, MonthSummary month) {
        Balance balance = month.balance();
        Facts facts = new Facts();
        add(facts, "energy.site.import", balance.gridImport());
        add(facts, "energy.site.generation", balance.generation());
        add(facts, "overview.balance.selfConsumed", balance.selfConsumed());
        add(facts, "energy.site.export", balance.gridExport());
        Demand peak = month.peak();
        if (peak != null) {
            Span power = new Span(Numbers.amount(peak.value(), "W"));
            power.setClassName("stale", peak.quality() == Quality.ESTIMATED);
            facts.with(
                    say("energy.peak"),
                    new Div(power, Layouts.note(Times.moment(peak.start().atZone(site.timeZone())))));
        }
        Card card = new Card(say("overview.balance"), facts);
        card.addClassName("balance");
        Double kept = balance.selfConsumption();
        Double covered = balance.selfSufficiency();
        if (kept != null) {
            card.add(share(say("overview.balance.selfConsumption"), kept));
        }
        if (covered != null) {
            card.add(share(say("overview.balance.selfSufficiency"), covered));
        }
        if (balance.generation() == null) {
            card.add(Layouts.note(say("overview.balance.noGeneration")));
        } else if (balance.gridExport() == null) {
            card.add(Layouts.note(say("overview.balance.noExport")));
        }
        return card;
    }

    private static void add(Facts facts, String label, @Nullable Energy energy) {
        if (energy != null) {
            BigDecimal value = energy.value();
            facts.with(say(label), Marks.energy(energy, Scale.of("Wh", value == null ? 0 : value.doubleValue())));
        }
    }

    private static Div share(String label, double share) {
        return Layouts.styled("share", new Span(label), new Span(Numbers.percent(share)), Marks.bar(share));
    }

    private static Div rest(String name, Energy energy, Scale scale, double largest) {
        Div row =
                row(new Span(name), Marks.energy(energy, scale), new Span(), new Span(), bar(energy.value(), largest));
        row.addClassName("rest");
        return row;
    }

    private static Div row(Component... cells) {
        return Layouts.styled("consumer", cells);
    }

    private static Div bar(@Nullable BigDecimal wh, double largest) {
        return Marks.bar(wh == null || largest <= 0 ? 0 : wh.doubleValue() / largest);
    }
}
