package org.wattledger.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.crypto.ECDSASigner;
import com.nimbusds.jose.jwk.Curve;
import com.nimbusds.jose.jwk.ECKey;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.gen.ECKeyGenerator;
import com.nimbusds.jose.util.JSONObjectUtils;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.PlainJWT;
import com.nimbusds.jwt.SignedJWT;
import com.nimbusds.oauth2.sdk.pkce.CodeChallenge;
import com.nimbusds.oauth2.sdk.pkce.CodeChallengeMethod;
import com.nimbusds.oauth2.sdk.pkce.CodeVerifier;
import com.nimbusds.oauth2.sdk.util.URLUtils;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.text.ParseException;
import java.time.Instant;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;

/** An OpenID provider on loopback that signs in whoever its claims describe. It checks the client's secret and PKCE. */
public final class MockProvider implements AutoCloseable {

    /** How the ID token is signed. */
    public enum Signing {
        OWN_KEY,
        OTHER_KEY,
        NONE
    }

    /** These add to, and replace, the claims that a sound ID token has. */
    public final Map<String, Object> claims = new ConcurrentHashMap<>(Map.of("sub", "subject-1"));

    public final Map<String, Object> userInfo = new ConcurrentHashMap<>(Map.of("sub", "subject-1"));
    public volatile Signing signing = Signing.OWN_KEY;

    private final HttpServer server;
    private final ECKey key = newKey();
    private final Map<String, Map<String, List<String>>> codes = new ConcurrentHashMap<>();

    public MockProvider() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext(
                "/.well-known/openid-configuration",
                exchange -> answer(
                        exchange,
                        200,
                        Map.of(
                                "issuer", issuer(),
                                "authorization_endpoint", issuer() + "/authorize",
                                "token_endpoint", issuer() + "/token",
                                "userinfo_endpoint", issuer() + "/user",
                                "jwks_uri", issuer() + "/keys",
                                "subject_types_supported", List.of("public"))));
        server.createContext("/keys", exchange -> answer(exchange, 200, new JWKSet(key).toJSONObject()));
        server.createContext("/user", exchange -> answer(exchange, 200, userInfo));
        server.createContext("/token", this::redeem);
        server.createContext("/authorize", exchange -> {
            exchange.getResponseHeaders()
                    .add("Location", authorize(exchange.getRequestURI()).toString());
            answer(exchange, 302, Map.of());
        });
        server.start();
    }

    /** The variables of a server at that address that uses this provider. */
    public Map<String, String> environment(String publicUrl) {
        return new HashMap<>(Map.of(
                "WATTLEDGER_PUBLIC_URL", publicUrl,
                "WATTLEDGER_OIDC_ISSUER", issuer(),
                "WATTLEDGER_OIDC_CLIENT_ID", "wattledger",
                "WATTLEDGER_OIDC_CLIENT_SECRET", "secret",
                "WATTLEDGER_OIDC_ADMINS", "energy-admins",
                "WATTLEDGER_OIDC_VIEWERS", "staff, guests"));
    }

    public String issuer() {
        return "http://127.0.0.1:" + server.getAddress().getPort();
    }

    /** Where a browser that comes with this request is sent back to. */
    public URI authorize(URI request) {
        Map<String, List<String>> query = URLUtils.parseParameters(request.getRawQuery());
        String code = UUID.randomUUID().toString();
        codes.put(code, query);
        return URI.create(query.get("redirect_uri").get(0) + "?code=" + code + "&state="
                + query.get("state").get(0));
    }

    @Override
    public void close() {
        server.stop(0);
    }

    private void redeem(HttpExchange exchange) throws IOException {
        Map<String, List<String>> form =
                URLUtils.parseParameters(new String(exchange.getRequestBody().readAllBytes(), UTF_8));
        Map<String, List<String>> request = codes.remove(form.get("code").get(0));
        CodeChallenge proof = CodeChallenge.compute(
                CodeChallengeMethod.S256,
                new CodeVerifier(form.get("code_verifier").get(0)));
        String client = "Basic " + Base64.getEncoder().encodeToString("wattledger:secret".getBytes(UTF_8));
        if (!client.equals(exchange.getRequestHeaders().getFirst("Authorization"))) {
            answer(exchange, 401, Map.of("error", "invalid_client"));
        } else if (request == null || !request.get("code_challenge").contains(proof.getValue())) {
            answer(exchange, 400, Map.of("error", "invalid_grant"));
        } else {
            answer(
                    exchange,
                    200,
                    Map.of(
                            "access_token",
                            "access",
                            "token_type",
                            "Bearer",
                            "id_token",
                            idToken(request.get("nonce").get(0))));
        }
    }

    private String idToken(String nonce) throws IOException {
        long now = Instant.now().getEpochSecond();
        Map<String, Object> all = new HashMap<>(
                Map.of("iss", issuer(), "aud", "wattledger", "iat", now, "exp", now + 600, "nonce", nonce));
        all.putAll(claims);
        try {
            if (signing == Signing.NONE) {
                return new PlainJWT(JWTClaimsSet.parse(all)).serialize();
            }
            SignedJWT token = new SignedJWT(new JWSHeader(JWSAlgorithm.ES256), JWTClaimsSet.parse(all));
            token.sign(new ECDSASigner(signing == Signing.OWN_KEY ? key : newKey()));
            return token.serialize();
        } catch (ParseException | JOSEException e) {
            throw new IOException(e);
        }
    }

    private static ECKey newKey() {
        try {
            return new ECKeyGenerator(Curve.P_256).generate();
        } catch (JOSEException e) {
            throw new IllegalStateException(e);
        }
    }

    private static void answer(HttpExchange exchange, int status, Map<String, ?> json) throws IOException {
        byte[] body = JSONObjectUtils.toJSONString(json).getBytes(UTF_8);
        exchange.getResponseHeaders().add("Content-Type", "application/json");
        exchange.sendResponseHeaders(status, body.length);
        exchange.getResponseBody().write(body);
        exchange.close();
    }
}
