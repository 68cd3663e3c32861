package org.wattledger.alarm.notice;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.GeneralSecurityException;
import java.util.Base64;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.wattledger.access.Secrets;
import org.wattledger.message.Check;
import org.wattledger.message.Refusal;

/** Signs webhooks in the manner of Standard Webhooks, so that receivers can use its libraries. */
final class Signature {

    private static final String BASE64_SECRET = "whsec_";
    private static final String ALGORITHM = "HmacSHA256";

    private Signature() {}

    /** Letters and digits in a multiple of four are Base64 as they stand. */
    static String newSecret() {
        return BASE64_SECRET + Secrets.random(44);
    }

    static String checked(String given) {
        String secret = Check.name("secret", given);
        try {
            var unused = key(secret);
            return secret;
        } catch (IllegalArgumentException e) {
            throw Refusal.invalid("secret", "notice.secret.base64");
        }
    }

    static String of(String secret, String id, long epochSecond, String body) {
        try {
            Mac mac = Mac.getInstance(ALGORITHM);
            mac.init(key(secret));
            byte[] signed = (id + "." + epochSecond + "." + body).getBytes(UTF_8);
            return "v1," + Base64.getEncoder().encodeToString(mac.doFinal(signed));
        } catch (GeneralSecurityException e) {
            throw new AssertionError(e);
        }
    }

    private static SecretKeySpec key(String secret) {
        return new SecretKeySpec(
                secret.startsWith(BASE64_SECRET)
                        ? Base64.getDecoder().decode(secret.substring(BASE64_SECRET.length()))
                        : secret.getBytes(UTF_8),
                ALGORITHM);
    }
}
