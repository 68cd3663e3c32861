package org.wattledger.ui.audit;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.NullNode;
import java.util.Locale;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wattledger.audit.FieldChange;

class AuditWordsTest {

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            co2KgPerKwh | 0.25 | it | 0,25
            port | 5020 | it | 5020
            enabled | true | it | Sì
            host | null | en | –
            versions.initial.charges | [{"type": "fixed", "price": 25}, {"bands": ["F1", "F2"]}] | en | (Kind: fixed; Price: 25), (Time bands: F1, F2)
            """)
    void aValueIsWrittenForPeople(String field, String json, String language, String text)
            throws JsonProcessingException {
        FieldChange change = new FieldChange(field, NullNode.instance, new ObjectMapper().readTree(json));

        assertThat(AuditWords.after(change, Locale.forLanguageTag(language))).isEqualTo(text);
    }
}
