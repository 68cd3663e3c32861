package org.wattledger.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wattledger.testing.Certificates;

class TlsTest {

    @TempDir
    Path folder;

    @Test
    void aCertificateWithItsKeyIsTakenInTwoFilesOrOne() throws IOException {
        Certificates ec = Certificates.make(folder, "ec");
        Certificates rsa = Certificates.make(folder, "rsa", "-nodes", "-newkey", "rsa:1024");
        Path both = Files.writeString(
                folder.resolve("both.pem"), Files.readString(rsa.key()) + Files.readString(rsa.certificate()));

        assertThat(read(ec.certificate(), ec.key())).isPresent();
        assertThat(read(both, both)).isPresent();
        assertThat(read(null, null)).isEmpty();
    }

    @Test
    void filesThatCannotWorkAreRefusedUnderTheirVariable() throws IOException {
        Certificates one = Certificates.make(folder, "one");
        Certificates other = Certificates.make(folder, "other");
        Certificates locked = Certificates.make(folder, "locked", "-newkey", "rsa:1024", "-passout", "pass:passphrase");

        assertThatThrownBy(() -> read(one.certificate(), null))
                .hasMessage("WATTLEDGER_TLS_KEY: Must be set, since WATTLEDGER_TLS_CERT is.");
        assertThatThrownBy(() -> read(folder.resolve("none"), one.key()))
                .hasMessageStartingWith("WATTLEDGER_TLS_CERT: Cannot read");
        assertThatThrownBy(() -> read(one.key(), one.certificate()))
                .hasMessageMatching("WATTLEDGER_TLS_CERT: .* holds no certificate.*");
        assertThatThrownBy(() -> read(one.certificate(), other.key()))
                .hasMessageMatching("WATTLEDGER_TLS_KEY: .* does not belong.*");
        assertThatThrownBy(() -> read(locked.certificate(), locked.key()))
                .hasMessageMatching("WATTLEDGER_TLS_KEY: .* no passphrase.");
    }

    private static Optional<Tls> read(Path certificate, Path key) {
        return Tls.read(name ->
                Optional.ofNullable(name.equals(Tls.KEY) ? key : certificate).map(Path::toString));
    }
}
