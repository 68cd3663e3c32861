package org.wattledger.alarm.notice;

import static java.util.Objects.requireNonNullElse;

import jakarta.inject.Singleton;
import jakarta.transaction.Transactional;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.wattledger.alarm.notice.MailServerDraft.Security;
import org.wattledger.audit.Audit;
import org.wattledger.audit.Subject;
import org.wattledger.database.Sql;
import org.wattledger.message.Check;
import org.wattledger.message.Refusal;

/** Keeps the settings of the one SMTP server through which all e-mail goes. */
@Singleton
public class MailServer {

    private static final Subject SUBJECT = Subject.single("mail-server");

    record Settings(
            String host,
            int port,
            Security security,
            @Nullable String username,
            @Nullable String password,
            String sender,
            @Nullable String publicUrl) {}

    private final Sql sql;
    private final Audit audit;

    MailServer(Sql sql, Audit audit) {
        this.sql = sql;
        this.audit = audit;
    }

    /** Without the password. */
    public Optional<MailServerDraft> find() {
        return settings().map(settings -> {
            MailServerDraft draft = new MailServerDraft();
            draft.host = settings.host();
            draft.port = settings.port();
            draft.security = settings.security();
            draft.username = settings.username();
            draft.sender = settings.sender();
            draft.publicUrl = settings.publicUrl();
            return draft;
        });
    }

    public MailServerDraft get() {
        return find().orElseThrow(() -> Refusal.notFound("notice.mail.noServer"));
    }

    @Transactional
    public MailServerDraft set(MailServerDraft draft) {
        String host = Check.name("host", draft.host);
        if (!host.matches("[\\w.-]+|[\\p{XDigit}:]*:[\\p{XDigit}]*:[\\p{XDigit}:.]*")) {
            throw Refusal.invalid("host", "notice.mail.host");
        }
        Security security = requireNonNullElse(draft.security, Security.STARTTLS);
        int port = Check.range("port", requireNonNullElse(draft.port, security.usualPort()), 1, 65_535);
        String username = draft.username == null ? null : Check.name("username", draft.username);
        String sender = Addresses.email("sender", draft.sender);
        String publicUrl = draft.publicUrl == null ? null : Addresses.url("publicUrl", draft.publicUrl);
        String password = username == null ? null : password(draft.password, host, port, security, username);
        sql.lock(SUBJECT.path());
        Settings before = settings().orElse(null);
        sql.update("DELETE FROM mail_server");
        sql.update(
                "INSERT INTO mail_server (host, port, security, username, password, sender, public_url) VALUES (?, ?, ?, ?, ?, ?, ?)",
                host,
                port,
                security,
                username,
                password,
                sender,
                publicUrl);
        audit.changed(SUBJECT, before, settings().orElseThrow());
        return get();
    }

    @Transactional
    public void remove() {
        sql.lock(SUBJECT.path());
        audit.changed(SUBJECT, settings().orElse(null), null);
        sql.update("DELETE FROM mail_server");
    }

    Optional<Settings> settings() {
        return sql.first(
                "SELECT * FROM mail_server",
                row -> new Settings(
                        row.getString("host"),
                        row.getInt("port"),
                        Security.valueOf(row.getString("security")),
                        row.getString("username"),
                        row.getString("password"),
                        row.getString("sender"),
                        row.getString("public_url")));
    }

    /** Sending the stored password to another server, or unprotected, would be a way to read it. */
    private String password(@Nullable String given, String host, int port, Security security, String username) {
        if (given == null) {
            return settings()
                    .filter(old -> old.host().equals(host)
                            && old.port() == port
                            && old.security() == security
                            && username.equals(old.username()))
                    .map(Settings::password)
                    .orElseThrow(() -> Refusal.invalid("password", "notice.mail.passwordAgain"));
        }
        return Check.password("password", given);
    }
}
