package org.wattledger.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.vertx.core.buffer.Buffer;
import io.vertx.core.net.PemKeyCertOptions;
import io.vertx.core.net.impl.KeyStoreHelper;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.Signature;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.util.Optional;
import java.util.function.Function;
import org.wattledger.message.Refusal;

/** The PEM files with which the server speaks HTTPS, and then nothing else. */
record Tls(Path certificate, Path key) {

    static final String CERTIFICATE = "WATTLEDGER_TLS_CERT";
    static final String KEY = "WATTLEDGER_TLS_KEY";

    /** Empty when neither variable is set. Files that would let no client connect are refused. */
    static Optional<Tls> read(Function<String, Optional<String>> environment) {
        if (environment.apply(CERTIFICATE).isEmpty() && environment.apply(KEY).isEmpty()) {
            return Optional.empty();
        }
        Tls tls = new Tls(
                Path.of(environment
                        .apply(CERTIFICATE)
                        .orElseThrow(() -> Refusal.invalid(CERTIFICATE, "security.needed", KEY))),
                Path.of(environment
                        .apply(KEY)
                        .orElseThrow(() -> Refusal.invalid(KEY, "security.needed", CERTIFICATE))));
        tls.check();
        return Optional.of(tls);
    }

    void applyTo(Launch launch, int port) {
        launch.with("quarkus.http.insecure-requests", "disabled")
                .with("quarkus.http.ssl-port", port)
                .with("quarkus.http.ssl.certificate.files", listed(certificate))
                .with("quarkus.http.ssl.certificate.key-files", listed(key))
                .with("quarkus.http.ssl.certificate.reload-period", "1H");
    }

    /** Quarkus reads a list here. */
    private static String listed(Path file) {
        return file.toAbsolutePath().toString().replace(",", "\\,");
    }

    private void check() {
        String chain = content(CERTIFICATE, certificate);
        Certificate own = firstOf(chain);
        PrivateKey secret = privateKey(chain);
        try {
            Signature signature =
                    Signature.getInstance(secret.getAlgorithm().equals("EC") ? "SHA256withECDSA" : "SHA256withRSA");
            signature.initSign(secret);
            byte[] signed = signature.sign();
            signature.initVerify(own.getPublicKey());
            if (!signature.verify(signed)) {
                throw Refusal.invalid(KEY, "security.tls.mismatch", key, certificate);
            }
        } catch (GeneralSecurityException e) {
            throw Refusal.invalid(KEY, "security.tls.mismatch", key, certificate);
        }
    }

    /** The file may hold the key too. */
    private Certificate firstOf(String chain) {
        String from = chain.substring(Math.max(0, chain.indexOf("-----BEGIN CERTIFICATE-----")));
        try {
            return CertificateFactory.getInstance("X.509")
                    .generateCertificate(new ByteArrayInputStream(from.getBytes(UTF_8)));
        } catch (CertificateException e) {
            throw Refusal.invalid(CERTIFICATE, "security.tls.certificate", certificate);
        }
    }

    /** Read as the server will read it. */
    private PrivateKey privateKey(String chain) {
        PemKeyCertOptions files = new PemKeyCertOptions()
                .setCertValue(Buffer.buffer(chain))
                .setKeyValue(Buffer.buffer(content(KEY, key)));
        try {
            KeyStore store = files.loadKeyStore(null);
            return (PrivateKey)
                    store.getKey(store.aliases().nextElement(), KeyStoreHelper.DUMMY_PASSWORD.toCharArray());
        } catch (Exception e) {
            throw Refusal.invalid(KEY, "security.tls.key", key, certificate);
        }
    }

    private static String content(String variable, Path file) {
        try {
            return new String(Files.readAllBytes(file), UTF_8);
        } catch (IOException e) {
            throw Refusal.invalid(variable, "security.tls.unreadable", file);
        }
    }
}
