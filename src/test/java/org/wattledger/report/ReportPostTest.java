package org.wattledger.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.icegreen.greenmail.util.GreenMail;
import com.icegreen.greenmail.util.ServerSetup;
import io.quarkus.scheduler.Scheduler;
import io.quarkus.test.junit.QuarkusTest;
import io.restassured.path.json.JsonPath;
import io.restassured.specification.RequestSpecification;
import jakarta.inject.Inject;
import jakarta.mail.Multipart;
import jakarta.mail.internet.MimeMessage;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.wattledger.access.Role;
import org.wattledger.alarm.PickyMailServer;
import org.wattledger.alarm.notice.MailServer;
import org.wattledger.alarm.notice.MailServerDraft;
import org.wattledger.alarm.notice.Mailer;
import org.wattledger.audit.Audit;
import org.wattledger.database.Sql;
import org.wattledger.inventory.Site;
import org.wattledger.inventory.Sites;
import org.wattledger.message.Language;
import org.wattledger.reach.Reaches;
import org.wattledger.testing.Fixtures;
import org.wattledger.testing.MovableClock;
import org.wattledger.testing.PdfText;

/** The application's own rounds rest meanwhile, since its clock is not the one that is moved here. */
@QuarkusTest
class ReportPostTest {

    @Inject
    Fixtures fixtures;

    @Inject
    Sql sql;

    @Inject
    Sites sites;

    @Inject
    Reports reports;

    @Inject
    Reaches reaches;

    @Inject
    Mailer mailer;

    @Inject
    MailServer mailServer;

    @Inject
    Audit audit;

    @Inject
    Scheduler scheduler;

    private final MovableClock clock = new MovableClock(Instant.parse("2025-03-10T12:00:00Z"));
    private final String recipient = Fixtures.name() + "@example.com";
    private GreenMail smtp;
    private ReportSchedules schedules;
    private Site site;
    private long id;

    @BeforeEach
    void start() {
        scheduler.pause(ReportPost.DUTY);
        ServerSetup setup = new ServerSetup(0, "127.0.0.1", ServerSetup.PROTOCOL_SMTP).dynamicPort();
        setup.setServerStartupTimeout(60_000);
        smtp = new GreenMail(setup);
        smtp.start();
        useMailServer();
        site = sites.update(
                fixtures.site("Europe/Rome").id(), draft -> draft.name = "<img src=x onerror=alert(1)> " + draft.name);
        schedules = new ReportSchedules(sql, sites, audit, clock);
        ReportSchedule.Draft draft = new ReportSchedule.Draft();
        draft.siteId = site.id();
        draft.recipients = List.of(recipient);
        draft.day = 3;
        id = schedules.create(reaches.everything(), draft).id();
    }

    @AfterEach
    void stop() {
        sites.delete(site.id());
        mailServer.remove();
        smtp.stop();
        scheduler.resume(ReportPost.DUTY);
    }

    @Test
    void aMonthGoesOutOnceAtSixSiteTimeHoweverManyNodesAndRestartsSeeIt() throws Exception {
        roundAt("2025-04-03T03:59:00Z");
        assertThat(log()).isEmpty();

        clock.advance(Duration.ofMinutes(1));
        Stream.generate(() -> CompletableFuture.runAsync(this::round, work -> new Thread(work).start()))
                .limit(3)
                .toList()
                .forEach(CompletableFuture::join);
        schedules.update(reaches.everything(), id, draft -> draft.day = 20);
        roundAt("2025-04-25T00:00:00Z");

        assertThat(log()).containsExactly("2025-03 DELIVERED 1");
        assertThat(received()).hasSize(1);
        MimeMessage mail = received().get(0);
        Multipart parts = (Multipart) mail.getContent();
        assertThat(mail.getSubject()).isEqualTo("Energy report for March 2025: " + site.name());
        assertThat(parts.getBodyPart(0).getContentType()).startsWith("text/plain");
        assertThat((String) parts.getBodyPart(0).getContent())
                .contains(site.name(), "https://energy.example.com/reports?site=" + site.id());
        assertThat(parts.getBodyPart(1).getFileName())
                .matches("report-2025-03-img-src-x-onerror-alert-1-test-\\d+\\.pdf");
        assertThat(PdfText.pages(parts.getBodyPart(1).getInputStream().readAllBytes())
                        .get(0))
                .contains("March 2025", site.name());
    }

    @Test
    void downtimeIsCaughtUpAndTimeSwitchedOffIsNot() throws Exception {
        schedules.update(reaches.everything(), id, draft -> draft.language = Language.IT);
        roundAt("2025-05-20T00:00:00Z");
        schedules.update(reaches.everything(), id, draft -> draft.enabled = false);
        roundAt("2025-06-20T00:00:00Z");
        schedules.update(reaches.everything(), id, draft -> draft.enabled = true);
        roundAt("2025-07-04T00:00:00Z");

        assertThat(log()).containsExactly("2025-06 DELIVERED 1", "2025-04 DELIVERED 1", "2025-03 DELIVERED 1");
        assertThat(received()).hasSize(3);
        assertThat(received().get(0).getSubject()).startsWith("Rapporto energetico di marzo 2025");
    }

    @Test
    void aFailureShowsAndIsTriedAgainForAWeek() {
        mailServer.remove();
        roundAt("2025-04-03T04:00:00Z");
        roundAt("2025-04-03T04:00:59Z");
        assertThat(log()).containsExactly("2025-03 PENDING 1");
        assertThat(manager().get(path() + "/mails").jsonPath().getString("items[0].error"))
                .startsWith("No mail server is set");
        roundAt("2025-04-03T04:01:00Z");
        roundAt("2025-04-10T04:00:00Z");
        roundAt("2025-05-03T04:00:00Z");
        assertThat(log()).containsExactly("2025-04 PENDING 1", "2025-03 FAILED 3");

        useMailServer();
        roundAt("2025-05-03T04:01:00Z");

        assertThat(log()).containsExactly("2025-04 DELIVERED 2", "2025-03 FAILED 3");
        assertThat(received()).hasSize(1);
    }

    @Test
    void aRecipientWhoWasTurnedAwayGetsTheReportLaterAndTheOthersOnce() throws IOException {
        String late = Fixtures.name() + "@example.com";
        schedules.update(reaches.everything(), id, draft -> draft.recipients = List.of(recipient, late));
        try (PickyMailServer picky = new PickyMailServer(late)) {
            mailServer.set(picky.settings());
            roundAt("2025-04-03T04:00:00Z");
            roundAt("2025-04-03T04:01:00Z");
            assertThat(log()).containsExactly("2025-03 PENDING 2");

            picky.relent();
            roundAt("2025-04-03T04:06:00Z");

            assertThat(log()).containsExactly("2025-03 DELIVERED 3");
            assertThat(picky.mailsTo(recipient)).hasSize(1).isEqualTo(picky.mailsTo(late));
        }
    }

    @Test
    void sendingNowIsAuditedAndLeavesTheScheduledMailToCome() {
        JsonPath sent = manager()
                .body(Map.of("month", "2025-03"))
                .post(path() + "/mails")
                .then()
                .statusCode(201)
                .extract()
                .jsonPath();
        roundAt("2025-04-03T04:00:00Z");

        assertThat(sent.getString("state") + " " + sent.getString("scheduled")).isEqualTo("delivered false");
        assertThat(received()).hasSize(2);
        assertThat(sql.list(
                        "SELECT action FROM audit_entry WHERE subject = ? ORDER BY id",
                        row -> row.getString(1),
                        "report-schedules/" + id))
                .containsExactly("CREATE", "SEND");
        manager()
                .body(Map.of("month", "2999-01"))
                .post(path() + "/mails")
                .then()
                .statusCode(400);
        mailServer.remove();
        assertThat(manager().body("{}").post(path() + "/mails").jsonPath().getString("state"))
                .isEqualTo("failed");
    }

    @Test
    void aScheduleIsCheckedAndKeptToThoseWhoHaveItsWholeSite() {
        Site other = fixtures.site("UTC");
        Map.<String, Object>of(
                        "day",
                        29,
                        "recipients",
                        List.of("a@example.com\r\nBcc: b@example.com"),
                        "language",
                        "de",
                        "siteId",
                        other.id())
                .forEach((field, value) -> assertThat(manager()
                                .body(Map.of(field, value))
                                .patch(path())
                                .then()
                                .statusCode(400)
                                .extract()
                                .<String>path("field"))
                        .isEqualTo(field));
        assertThat(manager()
                        .body(Map.of("language", "it"))
                        .patch(path())
                        .jsonPath()
                        .getMap(""))
                .containsEntry("language", "it")
                .containsEntry("day", 3)
                .containsEntry("recipients", List.of(recipient));

        var stranger = fixtures.limited(Role.MANAGER, List.of(other), List.of());
        assertThat(fixtures.as(stranger).get("/report-schedules").jsonPath().getList("items"))
                .isEmpty();
        fixtures.as(stranger).get(path() + "/mails").then().statusCode(404);
        fixtures.as(stranger).body("{}").post(path() + "/mails").then().statusCode(404);
        fixtures.as(stranger).delete(path()).then().statusCode(404);
        fixtures.as(stranger)
                .body(Map.of("siteId", site.id(), "recipients", List.of(recipient)))
                .post("/report-schedules")
                .then()
                .statusCode(400);
        fixtures.as(Role.VIEWER).get(path()).then().statusCode(403);
        fixtures.as(fixtures.limited(Role.MANAGER, List.of(site), List.of()))
                .delete(path())
                .then()
                .statusCode(204);
    }

    private void useMailServer() {
        MailServerDraft draft = new MailServerDraft();
        draft.host = "127.0.0.1";
        draft.port = smtp.getSmtp().getPort();
        draft.security = MailServerDraft.Security.NONE;
        draft.sender = "wattledger@example.com";
        draft.publicUrl = "https://energy.example.com";
        mailServer.set(draft);
    }

    private void roundAt(String time) {
        clock.advance(Duration.between(clock.instant(), Instant.parse(time)));
        round();
    }

    private void round() {
        node().serve(schedules.get(reaches.everything(), id));
    }

    /** One that has just started. */
    private ReportPost node() {
        return new ReportPost(sql, reports, schedules, sites, reaches, mailer, audit, clock);
    }

    private List<String> log() {
        return node().log(List.of(schedules.get(reaches.everything(), id)), Long.MAX_VALUE, 100).items().stream()
                .map(mail -> mail.month() + " " + mail.state() + " " + mail.attempts())
                .toList();
    }

    /** Notices that other tests left waiting may come to this server too. */
    private List<MimeMessage> received() {
        return smtp.findReceivedMessages(user -> user.getEmail().equals(recipient), mail -> true)
                .toList();
    }

    private RequestSpecification manager() {
        return fixtures.as(Role.MANAGER);
    }

    private String path() {
        return "/report-schedules/" + id;
    }
}
