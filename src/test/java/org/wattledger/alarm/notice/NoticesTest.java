package org.wattledger.alarm.notice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.wattledger.alarm.AlarmClient.eventually;

import com.icegreen.greenmail.util.GreenMail;
import com.icegreen.greenmail.util.ServerSetup;
import io.quarkus.test.junit.QuarkusTest;
import io.restassured.path.json.JsonPath;
import jakarta.inject.Inject;
import jakarta.mail.Multipart;
import jakarta.mail.internet.InternetAddress;
import jakarta.mail.internet.MimeMessage;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.wattledger.access.Role;
import org.wattledger.alarm.AlarmClient;
import org.wattledger.alarm.PickyMailServer;
import org.wattledger.alarm.Receiver;
import org.wattledger.database.Sql;
import org.wattledger.inventory.Meter;
import org.wattledger.testing.Fixtures;

@QuarkusTest
class NoticesTest {

    @Inject
    Fixtures fixtures;

    @Inject
    AlarmClient client;

    @Inject
    Outbox outbox;

    @Inject
    Mailer mailer;

    @Inject
    MailServer mailServer;

    @Inject
    Sql sql;

    private final Receiver receiver = new Receiver();

    @AfterEach
    void close() {
        receiver.close();
    }

    @Test
    void theSignatureIsAnHmacOfIdTimeAndBody() {
        // Worked out with Python's hmac module.
        assertThat(Signature.of("whsec_c2VjcmV0", "id-1", 1_700_000_000, "{\"é\":1}"))
                .isEqualTo("v1,2eBWse/Fwv+SXREOsW0slkzUQ+93rxfuICyigY9/+Xk=");
        assertThat(Signature.of("secret", "id-1", 1_700_000_000, "{\"é\":1}"))
                .isEqualTo("v1,2eBWse/Fwv+SXREOsW0slkzUQ+93rxfuICyigY9/+Xk=");
    }

    @Test
    void aWebhookIsSignedWithASecretThatIsShownOnce() {
        JsonPath made = client.send(
                "POST",
                "/channels",
                "{'name': '" + Fixtures.name() + "', 'type': 'webhook', 'url': '" + receiver.url() + "'}",
                201);
        String path = "/channels/" + made.getLong("id");
        assertThat(client.send("PATCH", path, "{'name': '" + Fixtures.name() + "'}", 200)
                        .getMap(""))
                .doesNotContainKey("secret");
        assertThat(fixtures.admin().get("/channels").asString()).doesNotContain("whsec_");
        assertThat(fixtures.as(Role.MANAGER).get(path).jsonPath().getMap(""))
                .containsOnlyKeys("id", "name", "type", "language");
        fixtures.as(Role.MANAGER).body("{}").patch(path).then().statusCode(403);
        fixtures.as(Role.MANAGER).post(path + "/tests").then().statusCode(403);

        assertThat(client.send("POST", path + "/tests", "", 201).getString("state"))
                .isEqualTo("delivered");
        Receiver.Request request = receiver.requests().get(0);
        long time = Long.parseLong(request.headers().getFirst("webhook-timestamp"));
        assertThat(request.headers().getFirst("webhook-signature"))
                .isEqualTo(Signature.of(
                        made.getString("secret"), request.json().getString("eventId"), time, request.body()));
    }

    @Test
    void aRedirectIsNotFollowed() {
        receiver.answerWith(307);
        JsonPath delivery = client.send("POST", "/channels/" + client.channel(receiver) + "/tests", "", 201);
        assertThat(delivery.getString("state")).isEqualTo("failed");
        assertThat(delivery.getString("error")).contains("redirects are not followed");
        assertThat(receiver.requests()).map(Receiver.Request::path).containsExactly("/hook");
    }

    @Test
    void aRefusedNoticeIsRetriedUnchangedAndIsNotOvertaken() {
        receiver.answerWith(503);
        long channel = client.channel(receiver);
        Meter meter = fixtures.meter();
        client.rule(
                meter,
                "'condition': 'above', 'quantity': 'frequency', 'threshold': 51, 'channelIds': [" + channel + "]");
        client.push(meter, "frequency", 52, 50);
        eventually(() -> assertThat(client.get("/deliveries?state=pending&channelId=" + channel)
                        .getList("items.error"))
                .containsExactly(null, "The receiver answered with HTTP status 503."));

        receiver.answerWith(204);
        eventually(() -> assertThat(receiver.events()).containsExactly("raised", "cleared"));
        List<Receiver.Request> requests = receiver.requests();
        assertThat(requests.subList(0, requests.size() - 1))
                .hasSizeGreaterThan(1)
                .map(Receiver.Request::body)
                .containsOnly(requests.get(0).body());
    }

    @Test
    void eachChannelIsToldInItsOwnLanguage() {
        long english = client.channel(receiver);
        long italian = client.channel(receiver);
        client.send("PATCH", "/channels/" + italian, "{'language': 'de'}", 400);
        client.send("PATCH", "/channels/" + italian, "{'language': 'it'}", 200);
        Meter meter = fixtures.meter(fixtures.site("Europe/Rome"), draft -> draft.name = "Forno");
        client.send(
                "POST",
                "/alarm-rules",
                "{'name': 'Caldo', 'meterId': " + meter.id()
                        + ", 'condition': 'above', 'quantity': 'temperature', 'threshold': 60, 'channelIds': ["
                        + english + ", " + italian + "]}",
                201);

        client.push(meter, "temperature", 61.5);

        eventually(() -> assertThat(receiver.requests())
                .map(request -> JsonPath.from(request.body()).getString("text"))
                .containsExactlyInAnyOrder("Warning: Caldo (Forno)", "Avviso: Caldo (Forno)"));
        assertThat(sql.list("SELECT text FROM notice WHERE channel_id = ?", row -> row.getString(1), italian))
                .singleElement()
                .asString()
                .startsWith("Temperatura a 61,5 °C, oltre 60 °C.");
    }

    @Test
    void aNoticeThatWasGivenUpCanBeTriedAgainAndAnOccasionIsToldOnce() {
        receiver.answerWith(500);
        long channel = client.channel(receiver);
        var posting = new Outbox.Posting(
                locale -> new Letter("reports/1", "report", null, "Report", "", Map.of()), List.of(channel));
        sql.transaction(() -> {
            outbox.post(List.of(posting, posting));
            sql.update("UPDATE notice SET give_up_at = created_at WHERE channel_id = ?", channel);
        });
        String log = "/deliveries?channelId=" + channel;
        eventually(() -> assertThat(client.get(log).getList("items.state")).containsExactly("failed"));

        receiver.answerWith(204);
        String retry = "/deliveries/" + client.get(log).getLong("items[0].id") + "/retry";
        client.send("POST", retry, "", 200);
        eventually(() -> assertThat(client.get(log).getList("items.state")).containsExactly("delivered"));
        client.send("POST", retry, "", 409);
        assertThat(receiver.events()).containsExactly("report");
    }

    @Test
    void aMailIsTriedAgainOnlyForThoseWhoLackItAndTheOthersDoNotWait() throws IOException {
        try (PickyMailServer smtp = new PickyMailServer("full@example.com")) {
            mailServer.set(smtp.settings());
            long channel = client.create(
                    "/channels", "'type': 'email', 'recipients': ['Büro <open@example.com>', 'full@example.com']");
            Meter meter = fixtures.meter();
            client.rule(
                    meter,
                    "'condition': 'above', 'quantity': 'frequency', 'threshold': 51, 'channelIds': [" + channel + "]");
            client.push(meter, "frequency", 52, 50);
            String log = "/deliveries?channelId=" + channel;
            String refusal = "The mail server refused some of the recipients: 452 Mailbox full";
            eventually(() -> assertThat(client.get(log + "&state=pending").getList("items.error"))
                    .containsExactlyInAnyOrder(
                            refusal, "Some recipients get it once they have the alarm’s earlier mail."));

            smtp.relent();

            eventually(
                    () -> assertThat(client.get(log).getList("items.state")).containsExactly("delivered", "delivered"));
            assertThat(smtp.mailsTo("open@example.com"))
                    .hasSize(2)
                    .containsExactlyElementsOf(smtp.mailsTo("full@example.com"));
        } finally {
            mailServer.remove();
        }
    }

    @Test
    void badAddressesAreRefused() {
        Map.of(
                        "'type': 'webhook', 'url': 'ftp://127.0.0.1/hook'",
                        "url",
                        "'type': 'webhook', 'url': 'http://user:password@127.0.0.1/'",
                        "url",
                        "'type': 'webhook', 'url': '" + receiver.url() + "', 'secret': 'whsec_?'",
                        "secret",
                        "'type': 'email', 'recipients': []",
                        "recipients",
                        "'type': 'email', 'recipients': ['nobody']",
                        "recipients",
                        "'type': 'email', 'recipients': ['a@example.com\\r\\nBcc: b@example.com']",
                        "recipients")
                .forEach((fields, field) -> assertThat(
                                client.send("POST", "/channels", "{'name': 'Refused', " + fields + "}", 400)
                                        .getString("detail"))
                        .startsWith(field + ":"));
    }

    @Test
    void mailGoesThroughTheServerWithUsersTextAsText() throws Exception {
        ServerSetup setup = new ServerSetup(0, "127.0.0.1", ServerSetup.PROTOCOL_SMTP).dynamicPort();
        setup.setServerStartupTimeout(60_000);
        GreenMail smtp = new GreenMail(setup);
        smtp.start();
        try {
            smtp.setUser("wattledger@example.com", "mailer", "right");
            long channel = client.create("/channels", "'type': 'email', 'recipients': ['Büro <office@example.com>']");
            Supplier<String> test = () -> client.send("POST", "/channels/" + channel + "/tests", "", 201)
                    .getString("error");
            assertThat(test.get()).startsWith("No mail server is set");
            String server = "{'host': '127.0.0.1', 'port': " + smtp.getSmtp().getPort()
                    + ", 'username': 'mailer', 'sender': 'wattledger@example.com', 'publicUrl': 'https://energy.example.com/', ";
            client.send("PUT", "/mail-server", server + "'password': 'right'}", 200);
            assertThat(test.get()).contains("STARTTLS");
            assertThat(client.send("PUT", "/mail-server", server + "'security': 'none'}", 400)
                            .getString("detail"))
                    .startsWith("password:");
            client.send("PUT", "/mail-server", server + "'security': 'none', 'password': 'wrong'}", 200);
            assertThat(test.get()).contains("refused the user name or password");
            client.send("PUT", "/mail-server", server + "'security': 'none', 'password': 'right'}", 200);
            assertThat(client.send("PUT", "/mail-server", server + "'security': 'none'}", 200)
                            .getMap(""))
                    .doesNotContainKey("password");
            fixtures.as(Role.MANAGER).get("/mail-server").then().statusCode(403);

            Meter meter = fixtures.meter(fixtures.site("Europe/Rome"), draft -> draft.name = "Öfen <b>{0}</b>");
            client.send(
                    "POST",
                    "/alarm-rules",
                    "{'name': 'Hot', 'meterId': " + meter.id()
                            + ", 'condition': 'above', 'quantity': 'temperature', 'threshold': 60, 'channelIds': ["
                            + channel + "]}",
                    201);
            client.push(meter, "temperature", 61.5);
            eventually(() -> assertThat(smtp.getReceivedMessages()).hasSize(1));
            MimeMessage alarm = smtp.getReceivedMessages()[0];
            assertThat(alarm.getSubject()).isEqualTo("Warning: Hot (Öfen <b>{0}</b>)");
            assertThat(((InternetAddress) alarm.getAllRecipients()[0]).getPersonal())
                    .isEqualTo("Büro");
            assertThat(alarm.getContentType()).startsWith("text/plain");
            assertThat((String) alarm.getContent())
                    .contains(
                            "Temperature was 61.5 °C, above 60 °C.",
                            "https://energy.example.com/alarms/"
                                    + client.alarms(meter).get(0).id());

            var file = new Mail.Attachment("März.pdf", "application/pdf", new byte[] {0, 1, -1});
            assertThat(mailer.send(
                            new Mail(
                                    "1",
                                    List.of("office@example.com"),
                                    "One\r\nBcc: b@example.com",
                                    "Text",
                                    null,
                                    file),
                            List.of()))
                    .isEqualTo(Outcome.DELIVERED);
            eventually(() -> assertThat(smtp.getReceivedMessages()).hasSize(2));
            MimeMessage report = smtp.getReceivedMessages()[1];
            assertThat(report.getSubject()).isEqualTo("One Bcc: b@example.com");
            var part = ((Multipart) report.getContent()).getBodyPart(1);
            assertThat(part.getFileName()).isEqualTo("März.pdf");
            assertThat(part.getInputStream()).hasBinaryContent(file.content());
        } finally {
            client.send("DELETE", "/mail-server", "", 204);
            smtp.stop();
        }
    }
}
