package org.wattledger.ui.bill;

import static org.wattledger.ui.text.Words.say;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.server.streams.DownloadEvent;
import com.vaadin.flow.server.streams.DownloadHandler;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.wattledger.access.Role;
import org.wattledger.billing.document.BillPdf;
import org.wattledger.billing.document.Sheet;
import org.wattledger.billing.document.Statement;
import org.wattledger.exchange.table.Table;
import org.wattledger.exchange.table.TableFormat;
import org.wattledger.pdf.Pdf;
import org.wattledger.ui.session.Visitor;
import org.wattledger.ui.table.DownloadLinks;
import org.wattledger.ui.text.Words;

/** Downloads of a bill as it is on the page. */
final class StatementLinks {

    private StatementLinks() {}

    static Component of(Statement statement) {
        DownloadLinks links = new DownloadLinks(() -> {
            Sheet sheet = Sheet.of(statement, Words.locale());
            return Table.of(sheet.title(), sheet.headings(), sheet.rows(), row -> row);
        });
        DownloadHandler pdf = event -> send(statement, event);
        links.addComponentAtIndex(1, new Anchor(pdf, say("bills.pdf")));
        links.addClassName("statement-links");
        return links;
    }

    private static void send(Statement statement, DownloadEvent event) throws IOException {
        AtomicBoolean allowed = new AtomicBoolean();
        event.getUI().accessSynchronously(() -> allowed.set(Visitor.may(Role.VIEWER)));
        if (!allowed.get()) {
            event.getResponse().setStatus(403);
            return;
        }
        event.setContentType(Pdf.MEDIA_TYPE);
        event.setFileName(TableFormat.stem(statement.title()) + ".pdf");
        event.getOutputStream().write(BillPdf.of(statement, event.getUI().getLocale()));
    }
}
