package org.wattledger.access;

import static java.util.Objects.requireNonNullElse;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.source.ImmutableJWKSet;
import com.nimbusds.jose.proc.BadJOSEException;
import com.nimbusds.jose.proc.JWSVerificationKeySelector;
import com.nimbusds.jose.proc.SecurityContext;
import com.nimbusds.oauth2.sdk.AuthorizationCode;
import com.nimbusds.oauth2.sdk.AuthorizationCodeGrant;
import com.nimbusds.oauth2.sdk.GeneralException;
import com.nimbusds.oauth2.sdk.ParseException;
import com.nimbusds.oauth2.sdk.ResponseType;
import com.nimbusds.oauth2.sdk.Scope;
import com.nimbusds.oauth2.sdk.TokenRequest;
import com.nimbusds.oauth2.sdk.TokenResponse;
import com.nimbusds.oauth2.sdk.auth.ClientAuthenticationMethod;
import com.nimbusds.oauth2.sdk.auth.ClientSecretBasic;
import com.nimbusds.oauth2.sdk.auth.ClientSecretPost;
import com.nimbusds.oauth2.sdk.auth.Secret;
import com.nimbusds.oauth2.sdk.http.HTTPRequest;
import com.nimbusds.oauth2.sdk.http.HTTPResponse;
import com.nimbusds.oauth2.sdk.id.ClientID;
import com.nimbusds.oauth2.sdk.id.Issuer;
import com.nimbusds.oauth2.sdk.id.State;
import com.nimbusds.oauth2.sdk.pkce.CodeChallengeMethod;
import com.nimbusds.oauth2.sdk.pkce.CodeVerifier;
import com.nimbusds.openid.connect.sdk.AuthenticationRequest;
import com.nimbusds.openid.connect.sdk.AuthenticationResponse;
import com.nimbusds.openid.connect.sdk.AuthenticationResponseParser;
import com.nimbusds.openid.connect.sdk.Nonce;
import com.nimbusds.openid.connect.sdk.OIDCTokenResponseParser;
import com.nimbusds.openid.connect.sdk.UserInfoRequest;
import com.nimbusds.openid.connect.sdk.UserInfoResponse;
import com.nimbusds.openid.connect.sdk.claims.IDTokenClaimsSet;
import com.nimbusds.openid.connect.sdk.op.OIDCProviderMetadata;
import com.nimbusds.openid.connect.sdk.token.OIDCTokens;
import com.nimbusds.openid.connect.sdk.validators.IDTokenValidator;
import io.quarkus.logging.Log;
import java.io.IOException;
import java.net.URI;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wattledger.message.Refusal;

/**
 * The authorization code flow with PKCE. The provider's metadata and keys are fetched for each sign-in, so that it may
 * be away when the server starts, and may change its keys at any time.
 */
public final class OidcProvider {

    private static final int PATIENCE_MS = 10_000;
    private static final int MOST_KEY_BYTES = 1 << 20;

    /** A sign-in under way. The browser's session keeps it, for one use, while the browser is at {@code address}. */
    public record Attempt(URI address, State state, Nonce nonce, CodeVerifier verifier) {}

    /** Whom the provider vouches for. Issuer and subject say who it is; the name is only what they are called. */
    record Identity(String issuer, String subject, String name, Optional<Role> role, boolean limited) {}

    private final OidcSettings settings;
    private final Issuer issuer;
    private final ClientID client;

    OidcProvider(OidcSettings settings) {
        this.settings = settings;
        this.issuer = new Issuer(settings.issuer());
        this.client = new ClientID(settings.clientId());
    }

    Attempt begin() {
        Scope scope = Scope.parse(settings.scopes());
        scope.add("openid");
        CodeVerifier verifier = new CodeVerifier();
        AuthenticationRequest request = new AuthenticationRequest.Builder(
                        ResponseType.CODE, scope, client, settings.redirect())
                .endpointURI(metadata().getAuthorizationEndpointURI())
                .state(new State())
                .nonce(new Nonce())
                .codeChallenge(verifier, CodeChallengeMethod.S256)
                .build();
        return new Attempt(request.toURI(), request.getState(), request.getNonce(), verifier);
    }

    /** The answer is the query with which the browser came back. */
    Identity finish(Attempt attempt, Map<String, List<String>> answer) {
        try {
            AuthorizationCode code = code(attempt, answer);
            OIDCProviderMetadata metadata = metadata();
            OIDCTokens tokens =
                    redeem(metadata, new AuthorizationCodeGrant(code, settings.redirect(), attempt.verifier()));
            IDTokenClaimsSet proven = validator(metadata).validate(tokens.getIDToken(), attempt.nonce());
            Map<String, Object> claims = new HashMap<>(proven.toJSONObject());
            if (metadata.getUserInfoEndpointURI() != null
                    && (settings.held(claims).isEmpty() || name(claims).isEmpty())) {
                userInfo(metadata, tokens, proven).forEach(claims::putIfAbsent);
            }
            String subject = proven.getSubject().getValue();
            return new Identity(
                    issuer.getValue(),
                    subject,
                    name(claims).orElse(subject),
                    settings.role(claims),
                    settings.limited(claims));
        } catch (IOException e) {
            throw unreachable(e);
        } catch (ParseException | java.text.ParseException | BadJOSEException | JOSEException e) {
            Log.warnf("The answer of the OpenID provider was refused: %s", e.getMessage());
            throw Refusal.notSignedIn("security.oidc.invalid");
        }
    }

    private static AuthorizationCode code(Attempt attempt, Map<String, List<String>> answer) throws ParseException {
        AuthenticationResponse response = AuthenticationResponseParser.parse(attempt.address(), answer);
        if (!attempt.state().equals(response.getState())) {
            throw Refusal.notSignedIn("security.oidc.stale");
        }
        if (!response.indicatesSuccess()) {
            throw declined(response.toErrorResponse().getErrorObject().getCode());
        }
        AuthorizationCode code = response.toSuccessResponse().getAuthorizationCode();
        if (code == null) {
            throw new ParseException("There is no authorization code");
        }
        return code;
    }

    private OIDCTokens redeem(OIDCProviderMetadata metadata, AuthorizationCodeGrant grant)
            throws IOException, ParseException {
        URI endpoint = metadata.getTokenEndpointURI();
        TokenRequest.Builder request;
        if (settings.clientSecret() == null) {
            request = new TokenRequest.Builder(endpoint, client, grant);
        } else {
            Secret secret = new Secret(settings.clientSecret());
            List<ClientAuthenticationMethod> methods = metadata.getTokenEndpointAuthMethods();
            boolean basic = methods == null || methods.contains(ClientAuthenticationMethod.CLIENT_SECRET_BASIC);
            request = new TokenRequest.Builder(
                    endpoint,
                    basic ? new ClientSecretBasic(client, secret) : new ClientSecretPost(client, secret),
                    grant);
        }
        TokenResponse response =
                OIDCTokenResponseParser.parse(send(request.build().toHTTPRequest()));
        if (!response.indicatesSuccess()) {
            throw declined(response.toErrorResponse().getErrorObject().getCode());
        }
        OIDCTokens tokens = response.toSuccessResponse().getTokens().toOIDCTokens();
        if (tokens.getIDToken() == null) {
            throw new ParseException("There is no ID token");
        }
        return tokens;
    }

    /** Takes only what the provider's own keys have signed: no unsigned token, and none under a shared secret. */
    private IDTokenValidator validator(OIDCProviderMetadata metadata) throws IOException, java.text.ParseException {
        JWKSet keys = JWKSet.load(metadata.getJWKSetURI().toURL(), PATIENCE_MS, PATIENCE_MS, MOST_KEY_BYTES);
        Set<JWSAlgorithm> algorithms = new HashSet<>(JWSAlgorithm.Family.RSA);
        algorithms.addAll(JWSAlgorithm.Family.EC);
        return new IDTokenValidator(
                issuer,
                client,
                new JWSVerificationKeySelector<SecurityContext>(algorithms, new ImmutableJWKSet<>(keys)),
                null);
    }

    private static Map<String, Object> userInfo(
            OIDCProviderMetadata metadata, OIDCTokens tokens, IDTokenClaimsSet proven)
            throws IOException, ParseException {
        UserInfoResponse response = UserInfoResponse.parse(
                send(new UserInfoRequest(metadata.getUserInfoEndpointURI(), tokens.getAccessToken()).toHTTPRequest()));
        var info = response.indicatesSuccess() ? response.toSuccessResponse().getUserInfo() : null;
        if (info == null || !info.getSubject().equals(proven.getSubject())) {
            throw new ParseException("There is no user info about the subject of the ID token");
        }
        return info.toJSONObject();
    }

    private static Optional<String> name(Map<String, Object> claims) {
        return Stream.of("preferred_username", "email")
                .flatMap(claim -> Stream.ofNullable(claims.get(claim)))
                .map(Object::toString)
                .filter(Users.USERNAME.asMatchPredicate())
                .findFirst();
    }

    private OIDCProviderMetadata metadata() {
        try {
            return OIDCProviderMetadata.resolve(issuer, PATIENCE_MS, PATIENCE_MS);
        } catch (IOException | GeneralException e) {
            throw unreachable(e);
        }
    }

    private static HTTPResponse send(HTTPRequest request) throws IOException {
        request.setConnectTimeout(PATIENCE_MS);
        request.setReadTimeout(PATIENCE_MS);
        request.setFollowRedirects(false);
        return request.send();
    }

    private Refusal unreachable(Exception cause) {
        Log.warnf("Cannot use the OpenID provider %s: %s", issuer, cause);
        return Refusal.unavailable("security.oidc.unreachable");
    }

    private static Refusal declined(@Nullable String code) {
        return Refusal.notSignedIn("security.oidc.declined", requireNonNullElse(code, "?"));
    }
}
