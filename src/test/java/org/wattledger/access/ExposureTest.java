package org.wattledger.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExposureTest {

    private final Exposure exposure =
            new Exposure(Map.of("WATTLEDGER_TRUSTED_PROXIES", "127.0.0.1, 10.0.0.0/9,fd00::/8"));

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            127.0.0.1        | 192.0.2.7                         | 192.0.2.7
            127.0.0.1        | 192.0.2.99, 192.0.2.7, 10.127.0.1 | 192.0.2.7
            127.0.0.1        | 192.0.2.7, 10.128.0.1             | 10.128.0.1
            127.0.0.1        | 192.0.2.7:50123                   | 192.0.2.7
            fd00:0:0:0:0:0:0:1 | [2001:db8::7]:443               | 2001:db8::7
            127.0.0.1        | 192.0.2.7, unknown                | 127.0.0.1
            127.0.0.1        | ''                                | 127.0.0.1
            127.0.0.2        | 192.0.2.7                         | 127.0.0.2
            """)
    void theClientIsTheLastAddressThatATrustedProxyVouchesFor(String peer, String header, String client) {
        assertThat(exposure.client(peer, List.of(header))).isEqualTo(client);
    }

    @Test
    void nobodyIsTrustedUnlessNamed() {
        assertThat(new Exposure(Map.of()).client("127.0.0.1", List.of("192.0.2.7")))
                .isEqualTo("127.0.0.1");
    }

    @ParameterizedTest
    @CsvSource({
        "WATTLEDGER_TRUSTED_PROXIES,proxy.example.com",
        "WATTLEDGER_TRUSTED_PROXIES,10.0.0.0/33",
        "WATTLEDGER_TRUSTED_PROXIES,10.0.0.0/",
        "WATTLEDGER_PUBLIC_URL,energy.example.com",
        "WATTLEDGER_PUBLIC_URL,https://example.com/energy",
        "WATTLEDGER_PUBLIC_URL,https://a b",
        "WATTLEDGER_PUBLIC_URL,https://user:secret@example.com"
    })
    void aBadVariableIsNamed(String variable, String value) {
        assertThatThrownBy(() -> new Exposure(Map.of(variable, value))).hasMessageStartingWith(variable + ": ");
    }
}
