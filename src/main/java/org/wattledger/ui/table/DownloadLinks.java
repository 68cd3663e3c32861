package org.wattledger.ui.table;

import static org.wattledger.ui.text.Words.say;

import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.server.streams.DownloadEvent;
import com.vaadin.flow.server.streams.DownloadHandler;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.wattledger.exchange.table.Table;
import org.wattledger.exchange.table.TableFormat;
import org.wattledger.ui.session.Visitor;

/** Links that download a table as CSV, in the browser's locale, or as xlsx. */
public final class DownloadLinks extends Div {

    private final Supplier<Table> table;

    /** The table is asked for on the page, when a link is followed. Its rows are then fetched off the page. */
    public DownloadLinks(Supplier<Table> table) {
        this.table = table;
        addClassName("download-links");
        add(new Span(say("files.download")), link(TableFormat.CSV, "files.csv"), link(TableFormat.XLSX, "files.xlsx"));
    }

    private Anchor link(TableFormat format, String label) {
        DownloadHandler handler = event -> send(format, event);
        return new Anchor(handler, say(label));
    }

    private void send(TableFormat format, DownloadEvent event) throws IOException {
        AtomicReference<Table> made = new AtomicReference<>();
        event.getUI().accessSynchronously(() -> made.set(Visitor.signedIn() ? table.get() : null));
        Table content = made.get();
        if (content == null) {
            event.getResponse().setStatus(403);
            return;
        }
        event.setContentType(format.mediaType());
        event.setFileName(format.fileName(content));
        format.write(content, event.getUI().getLocale(), event.getOutputStream());
    }
}
