package org.wattledger.ui.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.wattledger.message.Message;

class LastingTroublesTest {

    private static final Message SPOOLED = Message.of("readings.spooled", 1);
    private static final Message AWAY = Message.of("database.away");

    private final LastingTroubles lasting = new LastingTroubles();

    @Test
    void aSpoolAloneShowsOnlyFromTheFourthLookInARow() {
        for (int look = 0; look < 3; look++) {
            assertThat(lasting.of(List.of(SPOOLED))).isEmpty();
        }
        assertThat(lasting.of(List.of(SPOOLED))).containsExactly(SPOOLED);

        assertThat(lasting.of(List.of())).isEmpty();
        assertThat(lasting.of(List.of(SPOOLED))).isEmpty();
    }

    @Test
    void anyOtherTroubleShowsAtOnceAndBringsTheSpoolWithIt() {
        assertThat(lasting.of(List.of(AWAY))).containsExactly(AWAY);
        assertThat(lasting.of(List.of(AWAY, SPOOLED))).containsExactly(AWAY, SPOOLED);
    }
}
