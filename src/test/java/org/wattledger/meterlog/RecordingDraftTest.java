package org.wattledger.meterlog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.wattledger.meterlog.upm209.Installation;
import org.wattledger.meterlog.upm209.Parameters;
import org.wattledger.meterlog.upm209.Recording;

class RecordingDraftTest {

    private static final Recording PRESENT = new Recording(Recording.Mode.FILL, 60, List.of(0x10), 0);

    @Test
    void theRecommendationSuitsModelWiringAndLine() {
        assertThat(over(0x0A, 1, 125, draft -> draft.recommended = true))
                .isEqualTo(new Recording(Recording.Mode.RING, 300, List.of(0x10, 0x18, 1, 2, 3), 900));
        assertThat(over(0x0A, 1, 63, draft -> draft.recommended = true).counterPeriodSeconds())
                .isZero();
        assertThat(over(0x0B, 3, 63, draft -> draft.recommended = true))
                .isEqualTo(new Recording(Recording.Mode.RING, 300, List.of(0x0D, 0x15, 1), 900));
        assertThat(over(0x04, 1, 125, draft -> draft.recommended = true).registers(false))
                .isEqualTo(Map.of(0x2108, 2, 0x210A, 5));
    }

    @Test
    void whatTheMeterOrItsLineCannotTakeIsRefused() {
        List<String> many = IntStream.rangeClosed(1, 21)
                .mapToObj(code -> Parameters.quantity(code).orElseThrow().name())
                .toList();
        assertThat(over(0x0A, 1, 125, draft -> draft.parameters = many).codes()).hasSize(21);
        assertThatThrownBy(() -> over(0x0A, 1, 63, draft -> draft.parameters = many))
                .hasMessageContaining("from 1 to 20");
        assertThatThrownBy(() -> over(0x0A, 1, 63, draft -> draft.counterPeriodSeconds = 900))
                .hasMessageContaining("ASCII");
        assertThatThrownBy(() -> over(0x0A, 1, 125, draft -> draft.periodSeconds = 15))
                .hasMessageContaining("multiple of 10");
        assertThatThrownBy(() -> over(0x04, 1, 125, draft -> draft.periodSeconds = 120))
                .hasMessageContaining("BASIC");
        assertThatThrownBy(() -> over(0x0A, 2, 125, draft -> draft.parameters = List.of("thd.current.l2")))
                .hasMessageContaining("cannot record thd.current.l2");
    }

    private static Recording over(int model, int wiring, int maxRead, Consumer<RecordingDraft> edit) {
        RecordingDraft draft = new RecordingDraft();
        edit.accept(draft);
        return draft.over(PRESENT, new Installation("U209", model, wiring, List.of(5, 5, 5), 1), maxRead);
    }
}
