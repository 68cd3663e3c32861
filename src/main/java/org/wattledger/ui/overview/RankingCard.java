package org.wattledger.ui.overview;

import static org.wattledger.ui.text.Words.say;

import com.vaadin.flow.component.Component;
import jakarta.inject.Singleton;
import java.math.BigDecimal;
import java.util.Currency;
import java.util.List;
import java.util.Objects;
import org.wattledger.overview.Amount;
import org.wattledger.overview.Overviews;
import org.wattledger.overview.Standing;
import org.wattledger.overview.Usage;
import org.wattledger.reach.Reach;
import org.wattledger.ui.bill.BillParts;
import org.wattledger.ui.energy.Amounts;
import org.wattledger.ui.part.Card;
import org.wattledger.ui.part.Later;
import org.wattledger.ui.part.Layouts;
import org.wattledger.ui.table.Cell;
import org.wattledger.ui.table.Table;
import org.wattledger.ui.text.Numbers;
import org.wattledger.ui.text.Scale;

/** The sites side by side. Each currency has a column of its own, so that none is sorted against another. */
@Singleton
final class RankingCard {

    private final Overviews overviews;

    RankingCard(Overviews overviews) {
        this.overviews = overviews;
    }

    Card of(Reach reach) {
        return new Card(
                say("overview.ranking"),
                new Later<>(
                        say("overview.ranking.working"),
                        () -> overviews.ranking(reach),
                        standings -> Layouts.stack(table(standings), Layouts.note(say("overview.ranking.note")))));
    }

    private static Component table(List<Standing> standings) {
        Scale scale = Scale.of(
                "Wh",
                standings.stream()
                        .map(standing -> standing.thisMonth().consumption().value())
                        .filter(Objects::nonNull)
                        .mapToDouble(BigDecimal::doubleValue)
                        .max()
                        .orElse(0));
        Table<Standing> table = new Table<>(say("overview.ranking"));
        table.column(say("setup.site"), standing -> Cell.link(standing.name(), "?site=" + standing.siteId()))
                .stretched();
        table.numbers(
                        say("energy.site.consumption"),
                        standing ->
                                Amounts.cell(standing.thisMonth().consumption().total(), scale))
                .width(8);
        table.numbers(say("overview.ranking.change"), RankingCard::change).width(6);
        List<Currency> currencies = standings.stream()
                .map(standing -> standing.thisMonth().currency())
                .filter(Objects::nonNull)
                .distinct()
                .toList();
        for (Currency currency : currencies) {
            table.numbers(
                            say("overview.ranking.cost", currency.getCurrencyCode()),
                            standing -> cost(standing.thisMonth(), currency))
                    .width(8)
                    .wideOnly();
        }
        table.numbers(
                        say("meter.powerNow"),
                        standing -> Cell.amount(standing.power().activeW(), "W"))
                .wideOnly();
        table.numbers(say("overview.alarms"), standing -> Cell.count(standing.activeAlarms()))
                .wideOnly();
        return table.show(standings);
    }

    private static Cell change(Standing standing) {
        Amount.Against against = standing.thisMonth().consumption().against();
        Double change = against == null ? null : against.change();
        return change == null
                ? Cell.of(null, Numbers.UNKNOWN)
                : Cell.of(BigDecimal.valueOf(change).movePointRight(2), Marks.signed(change))
                        .withUnit("%");
    }

    private static Cell cost(Usage usage, Currency currency) {
        Amount cost = usage.cost();
        if (cost == null || !currency.equals(usage.currency())) {
            return Cell.of(null, cost == null ? Numbers.UNKNOWN : "");
        }
        Cell cell = BillParts.money(cost.value(), currency);
        return Marks.doubtful(cost.total()) ? cell.doubtful(Amounts.caveat(cost.total())) : cell;
    }
}
