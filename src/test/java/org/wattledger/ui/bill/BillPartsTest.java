package org.wattledger.ui.bill;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.wattledger.billing.Paper;
import org.wattledger.billing.bill.Bill;
import org.wattledger.ui.table.Cell;

class BillPartsTest {
    private final Paper paper = new Paper(Paper.ROME).draws("2026-04-01", "2026-05-01", 10);

    /** April has 720 hours. */
    @Test
    void aBillIsSetOnlyAgainstOneThatPricesAllOfTheEnergy() {
        Bill dear = april("'charges': [{'type': 'energy', 'price': 0.2}]");
        Bill cheap = april("'charges': [{'type': 'energy', 'price': 0.1}]");
        Bill late = april("'versions': [{'validFrom': '2026-04-29', 'charges': [{'type': 'energy', 'price': 0.3}]}]");

        assertThat(BillParts.against(dear, cheap).map(Cell::text)).hasValue("+€720.00");
        assertThat(BillParts.against(dear, late)).isEmpty();
        assertThat(BillParts.against(late, dear)).isEmpty();
    }

    private Bill april(String tariff) {
        return paper.bill(Paper.month("2026-04"), tariff);
    }
}
