package org.wattledger.message;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Locale;
import org.junit.jupiter.api.Test;

class MessageTest {

    @Test
    void wholeNumbersAreNotGrouped() {
        assertThat(Message.of("check.range", 1, 65535, 70000L)).hasToString("Must be from 1 to 65535, not 70000.");
    }

    @Test
    void aLanguageWithoutBundleGetsEnglishWithItsOwnDecimalMark() {
        assertThat(Message.of("check.range", 0.5, 1.5, Message.of("check.required"))
                        .in(Locale.GERMAN))
                .isEqualTo("Must be from 0,5 to 1,5, not A value is required..");
    }
}
