package org.wattledger.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A self-signed certificate for 127.0.0.1 and its key, as OpenSSL writes them. */
public record Certificates(Path certificate, Path key) {

    /** The options choose the kind of key, and are EC without a passphrase unless given. */
    public static Certificates make(Path folder, String name, String... options) throws IOException {
        Certificates files = new Certificates(folder.resolve(name + ".crt"), folder.resolve(name + ".key"));
        List<String> command = new ArrayList<>(List.of(
                "openssl",
                "req",
                "-x509",
                "-days",
                "2",
                "-subj",
                "/CN=127.0.0.1",
                "-addext",
                "subjectAltName=IP:127.0.0.1",
                "-out",
                files.certificate.toString(),
                "-keyout",
                files.key.toString()));
        command.addAll(
                options.length > 0
                        ? List.of(options)
                        : List.of("-nodes", "-newkey", "ec", "-pkeyopt", "ec_paramgen_curve:P-256"));
        Process openssl = new ProcessBuilder(command).redirectErrorStream(true).start();
        String output = new String(openssl.getInputStream().readAllBytes(), UTF_8);
        assertThat(openssl.onExit().join().exitValue()).as(output).isZero();
        return files;
    }
}
