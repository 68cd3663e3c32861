package org.wattledger.database;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.wattledger.message.Message;

class StoredMessageTest {

    @Test
    void aStoredMessageReadsAsItDidInEveryLanguage() {
        Message message =
                Message.of("check.range", 51_000, new BigDecimal("51000"), Message.of("check.tooLong", 1234.5));

        Message stored = StoredMessage.read(StoredMessage.write(message));

        assertThat(stored.in(Locale.GERMAN))
                .isEqualTo("Must be from 51000 to 51.000, not May have at most 1.234,5 characters..");
    }
}
