package org.wattledger.ui.files;

import static org.wattledger.ui.text.Words.say;

import com.vaadin.flow.component.html.Div;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.wattledger.access.Role;
import org.wattledger.exchange.history.FileImport;
import org.wattledger.exchange.history.Imports;
import org.wattledger.inventory.Meter;
import org.wattledger.job.Job;
import org.wattledger.job.Jobs;
import org.wattledger.ui.form.Confirmation;
import org.wattledger.ui.part.JobProgress;
import org.wattledger.ui.part.Layouts;
import org.wattledger.ui.part.Status;
import org.wattledger.ui.part.Tone;
import org.wattledger.ui.session.Visitor;
import org.wattledger.ui.table.Cell;
import org.wattledger.ui.table.Table;

/** A meter's imports, each with a way to undo it. */
final class ImportList extends Div {

    private static final int MOST = 1000;

    private final Imports imports;
    private final Jobs jobs;
    private final Meter meter;
    private final Table<FileImport> table = new Table<>(say("files.imports"));
    private final Div undoing = new Div();
    private final Div none = new Div(Layouts.note(say("files.imports.none")));

    ImportList(Imports imports, Jobs jobs, Meter meter, ZoneId zone) {
        this.imports = imports;
        this.jobs = jobs;
        this.meter = meter;
        table.numbers(say("files.number"), one -> Cell.count(one.id())).width(4).wideOnly();
        table.column(say("files.file"), one -> Cell.text(one.fileName())).width(8);
        table.column(say("files.holds"), one -> Cell.text(quantities(one)).wrapping())
                .width(10)
                .wideOnly();
        table.column(
                        say("files.from"),
                        one -> Cell.time(one.from().atZone(zone)).wrapping())
                .width(7)
                .wideOnly();
        table.column(say("files.to"), one -> Cell.time(one.to().atZone(zone)).wrapping())
                .width(7)
                .wideOnly();
        table.numbers(say("files.rows"), one -> Cell.count(one.rows())).width(5).wideOnly();
        table.column(
                        say("files.when"),
                        one -> Cell.time(
                                one.createdAt().truncatedTo(ChronoUnit.MINUTES).atZone(zone)))
                .width(9)
                .wideOnly();
        table.column(say("files.by"), one -> Cell.text(one.username())).width(5).wideOnly();
        table.column(say("files.state"), one -> Cell.status(status(one))).width(7);
        table.action(
                Role.MANAGER, one -> one.undoneAt() == null && !meter.archived() ? say("files.undo") : "", this::undo);
        add(undoing, table, none);
        refresh();
    }

    void refresh() {
        List<FileImport> all = imports.list(meter.id(), Long.MAX_VALUE, MOST).items();
        table.show(all).setVisible(!all.isEmpty());
        none.setVisible(all.isEmpty());
    }

    private void undo(FileImport one) {
        String name = Objects.requireNonNullElse(one.fileName(), Long.toString(one.id()));
        new Confirmation(
                        Role.MANAGER,
                        say("files.undo.question", name),
                        say("files.undo.consequence"),
                        say("files.undo"))
                .ask(() -> {
                    Job job = imports.undo(meter.id(), one.id(), Visitor.user().username());
                    undoing.removeAll();
                    undoing.add(new JobProgress(jobs, job, now -> {
                        if (now.ended()) {
                            refresh();
                        }
                    }));
                });
    }

    private static String quantities(FileImport one) {
        return one.quantities().size() > 3
                ? say("files.quantities", one.quantities().size())
                : one.quantities().stream()
                        .map(quantity -> say(quantity.label()))
                        .collect(Collectors.joining("; "));
    }

    private static Status status(FileImport one) {
        return one.undoneAt() == null
                ? new Status(Tone.GOOD, say("files.state.stands"))
                : new Status(Tone.NEUTRAL, say("files.state.undone"));
    }
}
