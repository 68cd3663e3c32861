package org.wattledger.billing.bill;

import static org.assertj.core.api.Assertions.assertThat;
import static org.wattledger.billing.Paper.ROME;
import static org.wattledger.billing.Paper.month;
import static org.wattledger.billing.Paper.tariff;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.wattledger.billing.Paper;
import org.wattledger.billing.bill.Split.Remainder;
import org.wattledger.ledger.Counter;

class SplittingTest {

    private static Paper steady(double kw) {
        return new Paper(ROME).draws("2026-04-01", "2026-05-01", kw);
    }

    private static Split split(Paper main, String charges, Remainder remainder, Paper... subs) {
        return Splitting.of(
                main.calculate(month("2026-04"), tariff("'charges': [" + charges + "]")),
                Stream.of(subs).map(Paper::load).toList(),
                remainder);
    }

    private static List<String> totals(Split split) {
        return split.parts().stream().map(part -> part.total().toString()).toList();
    }

    @Test
    void anIndexedLineIsSharedOnlyByTheEnergyThatItBills() {
        Paper main = new Paper(ROME).draws("2026-04-01", "2026-04-16", 10).priced("2026-04-01", "2026-05-01", "0.1");

        assertThat(totals(split(
                        main, "{'type': 'energy', 'priceSeriesId': 1, 'price': 0}", Remainder.SEPARATE, steady(4))))
                .containsExactly("144.00", "216.00");
    }

    @Test
    void aSubMeterWithoutAReactiveCounterIsNamedWhenThatIsBilled() {
        Paper main = steady(20).counts(Counter.REACTIVE_IMPORT, "2026-04-01", "2026-05-01", 12);
        Paper office = steady(10).counts(Counter.REACTIVE_IMPORT, "2026-04-01", "2026-05-01", 2);

        Split split = split(
                main,
                "{'type': 'reactive', 'tiers': [{'above': 0.5, 'price': 0.01}]}",
                Remainder.PROPORTIONAL,
                steady(10),
                office);

        assertThat(split.warnings())
                .singleElement()
                .extracting(warning -> warning.message().key())
                .isEqualTo("bill.warning.subMeterReactive");
    }

    @Test
    void theRemainderIsSharedAsAsked() {
        String charges = "{'type': 'energy', 'price': 0.1}, {'type': 'tax', 'percent': 10}";

        assertThat(totals(split(steady(10), charges, Remainder.PROPORTIONAL, steady(6), steady(2))))
                .containsExactly("594.00", "198.00");
        assertThat(totals(split(steady(10), charges, Remainder.EQUAL, steady(6), steady(2))))
                .containsExactly("554.40", "237.60");
        assertThat(totals(split(steady(10), charges, Remainder.SEPARATE, steady(6), steady(2))))
                .containsExactly("475.20", "158.40", "158.40");
    }

    @Test
    void theOddCentIsNotLost() {
        assertThat(totals(split(
                        steady(3),
                        "{'type': 'fixed', 'price': 100}",
                        Remainder.EQUAL,
                        steady(1),
                        steady(1),
                        steady(1))))
                .containsExactly("33.34", "33.33", "33.33");
    }

    @Test
    void demandFallsOnThoseWhoMadeThePeak() {
        Paper main = steady(20).draws("2026-04-09T10:00", "2026-04-09T10:15", 80);
        Paper oven = steady(5).draws("2026-04-09T10:00", "2026-04-09T10:15", 80);

        assertThat(totals(split(main, "{'type': 'demand', 'price': 1}", Remainder.PROPORTIONAL, oven, steady(15))))
                .containsExactly("85.00", "15.00");
    }

    @Test
    void aReactivePenaltyFallsOnThoseWhoPassedTheRatio() {
        String charge = "{'type': 'reactive', 'tiers': [{'above': 0.5, 'price': 0.01}]}";
        Paper main = steady(20).counts(Counter.REACTIVE_IMPORT, "2026-04-01", "2026-05-01", 12);
        Paper motors = steady(10).counts(Counter.REACTIVE_IMPORT, "2026-04-01", "2026-05-01", 10);
        Paper office = steady(10).counts(Counter.REACTIVE_IMPORT, "2026-04-01", "2026-05-01", 2);

        assertThat(totals(split(main, charge, Remainder.PROPORTIONAL, motors, office)))
                .containsExactly("14.40", "0.00");
    }

    @Test
    void gapsInASubMeterAndSubMetersAboveTheMainAreNamed() {
        Paper broken = new Paper(ROME).draws("2026-04-01", "2026-04-16", 4);

        Split split = split(steady(10), "{'type': 'energy', 'price': 0.1}", Remainder.PROPORTIONAL, steady(10), broken);

        assertThat(totals(split)).containsExactly("600.00", "120.00");
        assertThat(split.parts().get(1).missingShare()).isEqualTo(0.5);
        assertThat(split.warnings())
                .extracting(Warning::code)
                .containsExactly(Warning.Code.MISSING_DATA, Warning.Code.SUB_METERS_EXCEED);
    }
}
