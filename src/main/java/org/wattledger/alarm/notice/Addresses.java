package org.wattledger.alarm.notice;

import jakarta.mail.internet.AddressException;
import jakarta.mail.internet.InternetAddress;
import java.net.URI;
import java.net.URISyntaxException;
import org.jspecify.annotations.Nullable;
import org.wattledger.message.Check;
import org.wattledger.message.Refusal;

/** Checks where notices are to go. */
final class Addresses {

    private static final int LONGEST_URL = 2000;

    private Addresses() {}

    static String url(String field, @Nullable String given) {
        String text = Check.required(field, given).strip();
        if (text.length() > LONGEST_URL) {
            throw Refusal.invalid(field, "check.tooLong", LONGEST_URL);
        }
        try {
            URI url = new URI(text);
            if (url.getHost() == null || !text.matches("(?i)https?://.*") || url.getPort() > 65_535) {
                throw Refusal.invalid(field, "notice.url");
            }
            if (url.getUserInfo() != null) {
                throw Refusal.invalid(field, "notice.url.password");
            }
            return text;
        } catch (URISyntaxException e) {
            throw Refusal.invalid(field, "notice.url");
        }
    }

    /** One address, with or without a name before it. */
    static String email(String field, @Nullable String given) {
        String text = Check.name(field, given);
        try {
            InternetAddress address = new InternetAddress(text, true);
            if (address.isGroup()) {
                throw Refusal.invalid(field, "notice.email", text);
            }
            return text;
        } catch (AddressException e) {
            throw Refusal.invalid(field, "notice.email", text);
        }
    }
}
