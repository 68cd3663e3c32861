package org.wattledger.alarm;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.wattledger.alarm.notice.MailServerDraft;

/** An SMTP server on loopback that turns one recipient away for a time, which GreenMail cannot do. */
public final class PickyMailServer implements AutoCloseable {

    private final ServerSocket server = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    private final List<Map.Entry<String, String>> taken = new CopyOnWriteArrayList<>();
    private volatile String refused;

    public PickyMailServer(String refused) throws IOException {
        this.refused = refused;
        new Thread(this::serve, "smtp").start();
    }

    public MailServerDraft settings() {
        MailServerDraft draft = new MailServerDraft();
        draft.host = "127.0.0.1";
        draft.port = server.getLocalPort();
        draft.security = MailServerDraft.Security.NONE;
        draft.sender = "wattledger@example.com";
        return draft;
    }

    public void relent() {
        refused = "";
    }

    /** The {@code Message-ID} of each mail that the recipient got. */
    public List<String> mailsTo(String recipient) {
        return taken.stream()
                .filter(mail -> mail.getKey().equals(recipient))
                .map(Map.Entry::getValue)
                .toList();
    }

    private void serve() {
        while (!server.isClosed()) {
            try (Socket client = server.accept()) {
                talk(
                        new BufferedReader(new InputStreamReader(client.getInputStream(), UTF_8)),
                        new PrintStream(client.getOutputStream(), true, UTF_8));
            } catch (IOException closed) {
                // The loop sees whether it was the server or a client.
            }
        }
    }

    private void talk(BufferedReader in, PrintStream out) throws IOException {
        List<String> recipients = new ArrayList<>();
        out.print("220 Ready\r\n");
        for (String line; (line = in.readLine()) != null; ) {
            String answer = "250 OK";
            if (line.startsWith("RCPT TO:")) {
                String recipient = line.replaceAll(".*<|>.*", "");
                if (recipient.equals(refused)) {
                    answer = "452 Mailbox full";
                } else {
                    recipients.add(recipient);
                }
            } else if (line.equals("DATA")) {
                out.print("354 Go on\r\n");
                in.lines()
                        .takeWhile(text -> !text.equals("."))
                        .filter(text -> text.startsWith("Message-ID:"))
                        .forEach(id -> recipients.forEach(recipient -> taken.add(Map.entry(recipient, id))));
            }
            out.print(answer + "\r\n");
        }
    }

    @Override
    public void close() throws IOException {
        server.close();
    }
}
