package org.wattledger.alarm.notice;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.activation.DataHandler;
import jakarta.inject.Singleton;
import jakarta.mail.Address;
import jakarta.mail.AuthenticationFailedException;
import jakarta.mail.MessagingException;
import jakarta.mail.SendFailedException;
import jakarta.mail.Session;
import jakarta.mail.Transport;
import jakarta.mail.internet.InternetAddress;
import jakarta.mail.internet.MimeBodyPart;
import jakarta.mail.internet.MimeMessage;
import jakarta.mail.internet.MimeMultipart;
import jakarta.mail.util.ByteArrayDataSource;
import java.io.UnsupportedEncodingException;
import java.util.List;
import java.util.Properties;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wattledger.alarm.notice.MailServerDraft.Security;
import org.wattledger.message.Message;

/** Sends plain-text e-mail over SMTP. */
@Singleton
public final class Mailer {

    private static final String TIMEOUT_MS = "10000";

    private final MailServer server;

    Mailer(MailServer server) {
        this.server = server;
    }

    /** Recipients who are not {@code ready} still lack an earlier mail, and get this one on a later attempt. */
    Outcome send(Channel channel, Parcel parcel, Predicate<String> ready) {
        String page = parcel.alarmId() == null ? null : "/alarms/" + parcel.alarmId();
        return send(
                new Mail(parcel.eventId(), channel.recipients(), parcel.subject(), parcel.text(), page, null),
                parcel.reached(),
                ready);
    }

    /** Tries once for the recipients whom earlier attempts have not {@code reached}, and waits for the outcome. */
    public Outcome send(Mail given, List<String> reached) {
        return send(given, reached, recipient -> true);
    }

    private Outcome send(Mail given, List<String> reached, Predicate<String> ready) {
        MailServer.Settings settings = server.settings().orElse(null);
        if (settings == null) {
            return Outcome.failed("notice.mail.noServer");
        }
        try {
            Session session = Session.getInstance(properties(settings));
            MimeMessage mail = compose(session, settings, given);
            List<Address> lacking = Stream.of(mail.getAllRecipients())
                    .filter(recipient -> !reached.contains(mailbox(recipient)))
                    .toList();
            Address[] due = lacking.stream()
                    .filter(recipient -> ready.test(mailbox(recipient)))
                    .toArray(Address[]::new);
            if (due.length > 0) {
                try (Transport smtp = session.getTransport("smtp")) {
                    smtp.connect(settings.host(), settings.port(), settings.username(), settings.password());
                    smtp.sendMessage(mail, due);
                }
            }
            return due.length == lacking.size()
                    ? Outcome.DELIVERED
                    : new Outcome(
                            Message.of("notice.mail.behind"),
                            Stream.of(due).map(Mailer::mailbox).toList());
        } catch (AuthenticationFailedException e) {
            return Outcome.failed("notice.mail.signIn");
        } catch (SendFailedException e) {
            List<String> sent = Stream.ofNullable(e.getValidSentAddresses())
                    .flatMap(Stream::of)
                    .map(Mailer::mailbox)
                    .toList();
            String key = sent.isEmpty() && reached.isEmpty() ? "notice.mail.refused" : "notice.mail.partly";
            return new Outcome(Message.of(key, Outcome.cause(e)), sent);
        } catch (MessagingException | UnsupportedEncodingException e) {
            return Outcome.failed("notice.mail.failed", Outcome.cause(e));
        }
    }

    private static Properties properties(MailServer.Settings settings) {
        String startTls = Boolean.toString(settings.security() == Security.STARTTLS);
        Properties properties = new Properties();
        properties.setProperty("mail.smtp.connectiontimeout", TIMEOUT_MS);
        properties.setProperty("mail.smtp.timeout", TIMEOUT_MS);
        properties.setProperty("mail.smtp.writetimeout", TIMEOUT_MS);
        properties.setProperty("mail.smtp.starttls.enable", startTls);
        properties.setProperty("mail.smtp.starttls.required", startTls);
        properties.setProperty("mail.smtp.ssl.enable", Boolean.toString(settings.security() == Security.TLS));
        properties.setProperty("mail.smtp.ssl.checkserveridentity", "true");
        properties.setProperty("mail.smtp.sendpartial", "true");
        // A server that has taken the mail and then hangs up must not get it again.
        properties.setProperty("mail.smtp.quitwait", "false");
        properties.setProperty("mail.from", settings.sender());
        return properties;
    }

    private static MimeMessage compose(Session session, MailServer.Settings settings, Mail given)
            throws MessagingException, UnsupportedEncodingException {
        MimeMessage mail = new MimeMessage(session);
        InternetAddress sender = address(settings.sender());
        mail.setFrom(sender);
        for (String recipient : given.recipients()) {
            mail.addRecipient(MimeMessage.RecipientType.TO, address(recipient));
        }
        mail.setSubject(given.subject().replaceAll("\\p{Cntrl}+", " "), UTF_8.name());
        mail.setHeader("Auto-Submitted", "auto-generated");
        String text = given.text() + link(settings.publicUrl(), given.page());
        Mail.Attachment attachment = given.attachment();
        if (attachment == null) {
            mail.setText(text, UTF_8.name());
        } else {
            MimeBodyPart body = new MimeBodyPart();
            body.setText(text, UTF_8.name());
            MimeBodyPart file = new MimeBodyPart();
            file.setDataHandler(new DataHandler(new ByteArrayDataSource(attachment.content(), attachment.mediaType())));
            file.setFileName(attachment.name().replaceAll("\\p{Cntrl}+", " "));
            mail.setContent(new MimeMultipart(body, file));
        }
        mail.saveChanges();

        String domain = sender.getAddress().substring(sender.getAddress().lastIndexOf('@'));
        mail.setHeader("Message-ID", "<" + given.id() + domain + ">");
        return mail;
    }

    /** Parsing leaves a name as it is; this encodes it for a header. */
    private static InternetAddress address(String text) throws MessagingException, UnsupportedEncodingException {
        InternetAddress parsed = new InternetAddress(text, true);
        return new InternetAddress(parsed.getAddress(), parsed.getPersonal(), UTF_8.name());
    }

    private static String mailbox(Address address) {
        return ((InternetAddress) address).getAddress();
    }

    private static String link(@Nullable String publicUrl, @Nullable String page) {
        return publicUrl == null || page == null ? "" : "\n\n" + publicUrl.replaceAll("/+$", "") + page;
    }
}
