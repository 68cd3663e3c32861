package org.wattledger.report;

import io.quarkus.logging.Log;
import io.quarkus.scheduler.Scheduled;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.YearMonth;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.wattledger.alarm.notice.Delivery;
import org.wattledger.alarm.notice.Mail;
import org.wattledger.alarm.notice.Mailer;
import org.wattledger.alarm.notice.Outcome;
import org.wattledger.audit.Action;
import org.wattledger.audit.Audit;
import org.wattledger.database.DatabaseFailure;
import org.wattledger.database.Page;
import org.wattledger.database.Sql;
import org.wattledger.database.StoredMessage;
import org.wattledger.exchange.table.TableFormat;
import org.wattledger.inventory.Site;
import org.wattledger.inventory.Sites;
import org.wattledger.message.Message;
import org.wattledger.message.Refusal;
import org.wattledger.node.NotLeading;
import org.wattledger.pdf.Pdf;
import org.wattledger.reach.Reaches;

/**
 * Mails the reports. A month that falls due gets a row, of which a schedule can have only one, and that row is locked
 * while it is sent. So neither a restart nor a second node sends it again.
 */
@Singleton
public final class ReportPost {

    static final String DUTY = "reports";

    private static final Duration PERSISTENCE = Duration.ofDays(7);

    /** The pauses after the first failure, the second and so on. The last one repeats. */
    private static final int[] PAUSE_MINUTES = {1, 5, 15, 60};

    private final Sql sql;
    private final Reports reports;
    private final ReportSchedules schedules;
    private final Sites sites;
    private final Reaches reaches;
    private final Mailer mailer;
    private final Audit audit;
    private final Clock clock;

    ReportPost(
            Sql sql,
            Reports reports,
            ReportSchedules schedules,
            Sites sites,
            Reaches reaches,
            Mailer mailer,
            Audit audit,
            Clock clock) {
        this.sql = sql;
        this.reports = reports;
        this.schedules = schedules;
        this.sites = sites;
        this.reaches = reaches;
        this.mailer = mailer;
        this.audit = audit;
        this.clock = clock;
    }

    /** Tries once, and waits for the outcome. */
    public ReportMail sendNow(ReportSchedule schedule, YearMonth month) {
        Report report = reports.of(sites.get(schedule.siteId()), month);
        return sql.inTransaction(() -> {
            ReportMail mail = queue(schedule, month, false)
                    .orElseThrow(() -> Refusal.notFound("report.schedule.unknown", schedule.id()));
            audit.record(
                    schedules.subject(schedule),
                    Action.SEND,
                    Message.of("report.audit.sent", month.toString(), String.join(", ", schedule.recipients())));
            return record(mail, schedule, mailer.send(letter(mail.messageId(), schedule, report), List.of()));
        });
    }

    /** Of those schedules, newest first, from the mail {@code fromId} back. */
    public Page<ReportMail> log(List<ReportSchedule> wanted, long fromId, int limit) {
        return Page.of(
                sql.list(
                        "SELECT * FROM report_mail WHERE schedule_id = ANY (?) AND id <= ? ORDER BY id DESC LIMIT ?",
                        ReportMail::read,
                        wanted.stream().mapToLong(ReportSchedule::id).toArray(),
                        fromId,
                        limit + 1),
                limit,
                ReportMail::id);
    }

    /** The first round after a start waits, so that meters' logs can fill the gap of the downtime. */
    @Scheduled(
            identity = DUTY,
            every = "1m",
            delayed = "10m",
            concurrentExecution = Scheduled.ConcurrentExecution.SKIP,
            skipExecutionIf = NotLeading.class)
    void round() {
        try {
            schedules.all(reaches.everything()).forEach(this::serve);
        } catch (DatabaseFailure e) {
            Log.debug("Reports cannot be sent now", e);
        }
    }

    /** Sends what is due. */
    void serve(ReportSchedule schedule) {
        Site site = sites.find(schedule.siteId()).orElse(null);
        if (site == null || !schedule.enabled()) {
            return;
        }
        schedule.monthsDue(clock.instant().atZone(site.timeZone())).forEach(month -> queue(schedule, month, true));
        sql.list(
                        "SELECT * FROM report_mail WHERE schedule_id = ? AND state = 'PENDING' AND next_attempt_at <= ? ORDER BY month",
                        ReportMail::read,
                        schedule.id(),
                        clock.instant())
                .forEach(mail -> attempt(mail, schedule, site));
    }

    /** Empty when that month has its scheduled mail already. */
    private Optional<ReportMail> queue(ReportSchedule schedule, YearMonth month, boolean scheduled) {
        return sql.first(
                """
                INSERT INTO report_mail (schedule_id, month, scheduled, recipients, created_at, next_attempt_at)
                SELECT id, ?, ?, recipients, ?, ? FROM report_schedule s
                WHERE id = ? AND NOT EXISTS (SELECT FROM report_mail WHERE schedule_id = s.id AND month = ? AND scheduled AND ?)
                ON CONFLICT DO NOTHING RETURNING *
                """,
                ReportMail::read,
                month.atDay(1),
                scheduled,
                clock.instant(),
                clock.instant(),
                schedule.id(),
                month.atDay(1),
                scheduled);
    }

    /** The report is made before the row is locked, since that can take longer than a transaction should. */
    private void attempt(ReportMail mail, ReportSchedule schedule, Site site) {
        Function<List<String>, Outcome> sending = prepare(mail, schedule, site);
        sql.transaction(() -> sql.first(
                        "SELECT reached FROM report_mail WHERE id = ? AND state = 'PENDING' AND attempts = ? FOR UPDATE SKIP LOCKED",
                        row -> List.of((String[]) row.getArray("reached").getArray()),
                        mail.id(),
                        mail.attempts())
                .ifPresent(reached -> record(mail, schedule, sending.apply(reached))));
    }

    private Function<List<String>, Outcome> prepare(ReportMail mail, ReportSchedule schedule, Site site) {
        try {
            Mail letter = letter(mail.messageId(), schedule, reports.of(site, mail.month()));
            return reached -> mailer.send(letter, reached);
        } catch (RuntimeException e) {
            Log.warnf(e, "The report of site %d for %s could not be made", site.id(), mail.month());
            return reached -> Outcome.failed("report.mail.notMade", Outcome.cause(e));
        }
    }

    private ReportMail record(ReportMail mail, ReportSchedule schedule, Outcome outcome) {
        Instant now = clock.instant();
        boolean again = !outcome.delivered()
                && mail.scheduled()
                && now.isBefore(mail.createdAt().plus(PERSISTENCE));
        Message error = outcome.error();
        if (error != null && mail.scheduled() && (mail.attempts() == 0 || !again)) {
            Log.warnf(
                    "The report of site %d for %s did not reach all its recipients: %s",
                    schedule.siteId(), mail.month(), error);
        }
        return sql.first(
                        """
                        UPDATE report_mail SET state = ?, attempts = attempts + 1, recipients = ?, last_attempt_at = ?, next_attempt_at = ?, error = ?::jsonb, reached = reached || ?::text[]
                        WHERE id = ? RETURNING *
                        """,
                        ReportMail::read,
                        outcome.delivered()
                                ? Delivery.State.DELIVERED
                                : again ? Delivery.State.PENDING : Delivery.State.FAILED,
                        schedule.recipients().toArray(String[]::new),
                        now,
                        again
                                ? now.plus(Duration.ofMinutes(
                                        PAUSE_MINUTES[Math.min(mail.attempts(), PAUSE_MINUTES.length - 1)]))
                                : null,
                        error == null ? null : StoredMessage.write(error),
                        outcome.reached().toArray(String[]::new),
                        mail.id())
                .orElseThrow();
    }

    private static Mail letter(String messageId, ReportSchedule schedule, Report report) {
        Locale locale = schedule.language().locale();
        ReportWords words = new ReportWords(report, locale);
        Site site = report.site();
        String figures = words.figures().stream()
                .map(figure -> figure.label() + ": " + figure.value()
                        + (figure.smallPrint().isEmpty()
                                ? ""
                                : " (" + figure.smallPrint().replace("\n", "; ") + ")"))
                .collect(Collectors.joining("\n"));
        return new Mail(
                messageId,
                schedule.recipients(),
                words.say("report.mail.subject", words.title(), site.name()),
                Stream.of(
                                List.of(
                                        words.say("report.mail.text", site.name(), words.month(report.month())),
                                        figures),
                                words.footnote().stream().toList(),
                                words.warnings())
                        .flatMap(List::stream)
                        .collect(Collectors.joining("\n\n")),
                "/reports?site=" + site.id(),
                new Mail.Attachment(
                        TableFormat.stem(Reports.fileTitle(site, report.month(), locale)) + ".pdf",
                        Pdf.MEDIA_TYPE,
                        ReportPdf.of(report, locale)));
    }
}
