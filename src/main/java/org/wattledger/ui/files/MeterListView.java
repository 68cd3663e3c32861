package org.wattledger.ui.files;

import static org.wattledger.ui.text.Words.say;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.icon.VaadinIcon;
import com.vaadin.flow.router.Route;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.wattledger.access.Role;
import org.wattledger.exchange.FileJobs.Request;
import org.wattledger.exchange.Inbox;
import org.wattledger.exchange.list.ListResult;
import org.wattledger.exchange.list.ListResult.Change;
import org.wattledger.exchange.list.MeterList;
import org.wattledger.exchange.table.DecimalMark;
import org.wattledger.exchange.table.Encoding;
import org.wattledger.exchange.table.Question.Choice;
import org.wattledger.job.Job;
import org.wattledger.job.Jobs;
import org.wattledger.message.Word;
import org.wattledger.ui.part.Address;
import org.wattledger.ui.part.Card;
import org.wattledger.ui.part.Layouts;
import org.wattledger.ui.part.Notice;
import org.wattledger.ui.part.Status;
import org.wattledger.ui.part.Tone;
import org.wattledger.ui.part.View;
import org.wattledger.ui.session.LowestRole;
import org.wattledger.ui.session.Visitor;
import org.wattledger.ui.shell.InNavigation;
import org.wattledger.ui.shell.InNavigation.Section;
import org.wattledger.ui.shell.MainLayout;
import org.wattledger.ui.table.Cell;
import org.wattledger.ui.table.DownloadLinks;
import org.wattledger.ui.table.Table;
import org.wattledger.ui.text.Numbers;

/** Sites, buses and meters to and from a spreadsheet. */
@Route(value = "meter-list", layout = MainLayout.class)
@LowestRole(Role.ADMIN)
@InNavigation(section = Section.SET_UP, order = 25, label = "files.list", icon = VaadinIcon.FILE_TABLE)
public final class MeterListView extends View {

    private final MeterList list;
    private final Inbox inbox;
    private final Jobs jobs;

    MeterListView(MeterList list, Inbox inbox, Jobs jobs) {
        this.list = list;
        this.inbox = inbox;
        this.jobs = jobs;
    }

    @Override
    protected void build(Address address) {
        header(say("files.list")).withSummary(say("files.list.summary"));
        add(
                new Card(
                        say("files.export.title"),
                        Layouts.note(say("files.list.export")),
                        new DownloadLinks(() -> list.export(Visitor.reach()))),
                new Card(
                        say("files.import"),
                        Layouts.note(say("files.list.import")),
                        new FileWizard<>(inbox, jobs, Role.ADMIN, new Steps())));
    }

    private final class Steps implements FileWizard.Subject<ListResult> {

        @Override
        public Job start(Map<String, List<String>> answers, Request<ListResult> request) throws IOException {
            return list.start(
                    new MeterList.Answers(
                            one(answers, "siteId").map(Long::valueOf).orElse(null),
                            one(answers, "sheet").orElse(null),
                            one(answers, "encoding").orElse(null),
                            one(answers, "decimalMark")
                                    .map(word -> DecimalMark.valueOf(word.toUpperCase(Locale.ROOT)))
                                    .orElse(null)),
                    request);
        }

        private static Optional<String> one(Map<String, List<String>> answers, String field) {
            return answers.getOrDefault(field, List.of()).stream().findFirst();
        }

        @Override
        public Map<String, List<Choice>> choices(@Nullable ListResult preview) {
            return Map.of("encoding", Encoding.CHOICES);
        }

        @Override
        public Component preview(ListResult preview) {
            Div all = Layouts.stack(new Notice(
                    changes(preview) ? Tone.NEUTRAL : Tone.GOOD,
                    changes(preview) ? counted("files.list.would", preview) : say("files.noChange")));
            if (!preview.ignoredColumns().isEmpty()) {
                all.add(new Notice(
                        Tone.WARNING, say("files.list.ignored", String.join(", ", preview.ignoredColumns()))));
            }
            if (changes(preview)) {
                Table<Change> table = new Table<>(say("files.list.changes"));
                table.numbers(say("files.line"), change -> Cell.count(change.line()))
                        .width(4);
                table.column(say("files.list.change"), change -> Cell.status(status(change)))
                        .width(9);
                table.column(say("ui.name"), change -> Cell.text(change.name())).width(9);
                table.column(
                                say("files.list.details"),
                                change -> Cell.text(details(change)).wrapping())
                        .width(25);
                all.add(table.show(preview.changes()));
            }
            return all;
        }

        private static Status status(Change change) {
            String thing = Word.of(change.thing());
            return change.added()
                    ? new Status(Tone.GOOD, say("files.list.new." + thing))
                    : new Status(Tone.WARNING, say("files.list.changed." + thing));
        }

        private static String details(Change change) {
            return change.differences().stream()
                    .map(one -> change.added()
                            ? say("files.list.value", one.column(), one.after())
                            : say("files.list.difference", one.column(), shown(one.before()), shown(one.after())))
                    .collect(Collectors.joining(" · "));
        }

        private static String shown(String value) {
            return value.isEmpty() ? Numbers.UNKNOWN : value;
        }

        @Override
        public boolean changes(ListResult preview) {
            return !preview.changes().isEmpty();
        }

        @Override
        public String done(ListResult result) {
            return counted("files.list.done", result);
        }

        private static String counted(String key, ListResult result) {
            long added = result.changes().stream().filter(Change::added).count();
            return say(key, Numbers.count(added), Numbers.count(result.changes().size() - added));
        }
    }
}
