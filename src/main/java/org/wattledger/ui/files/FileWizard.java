package org.wattledger.ui.files;

import static org.wattledger.ui.text.Words.say;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H3;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.upload.Upload;
import com.vaadin.flow.component.upload.UploadI18N;
import com.vaadin.flow.server.streams.UploadEvent;
import com.vaadin.flow.server.streams.UploadHandler;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.wattledger.access.Role;
import org.wattledger.exchange.FileJobs.Listener;
import org.wattledger.exchange.FileJobs.Request;
import org.wattledger.exchange.Inbox;
import org.wattledger.exchange.ReceivedFile;
import org.wattledger.exchange.table.FileLimits;
import org.wattledger.exchange.table.Question;
import org.wattledger.job.Job;
import org.wattledger.job.Jobs;
import org.wattledger.message.Refusal;
import org.wattledger.ui.part.Actions;
import org.wattledger.ui.part.JobProgress;
import org.wattledger.ui.part.Layouts;
import org.wattledger.ui.part.Notice;
import org.wattledger.ui.part.Tone;
import org.wattledger.ui.session.Visitor;

/** Takes a file, asks what it leaves open, shows what importing it would do, and then does that. */
final class FileWizard<T> extends Div {

    /** What differs from one kind of file to another. */
    interface Subject<T> {
        Job start(Map<String, List<String>> answers, Request<T> request) throws IOException;

        /** What the user may overrule, by parameter. The preview is null until one has succeeded. */
        Map<String, List<Question.Choice>> choices(@Nullable T preview);

        Component preview(T preview);

        boolean changes(T preview);

        /** Brings the page up to date, and says what was done. */
        String done(T result);
    }

    private final Inbox inbox;
    private final Jobs jobs;
    private final Role role;
    private final Subject<T> subject;
    private final Upload upload;
    private final Div stage = Layouts.stack();
    private AnswerFields answers = new AnswerFields();
    private @Nullable ReceivedFile file;

    FileWizard(Inbox inbox, Jobs jobs, Role role, Subject<T> subject) {
        this.inbox = inbox;
        this.jobs = jobs;
        this.role = role;
        this.subject = subject;
        UploadHandler handler = this::receive;
        upload = new Upload(handler);
        upload.setMaxFileSize(FileLimits.FILE_MEGABYTES * FileLimits.MEGABYTE);
        upload.setUploadButton(new Button(say("files.choose")));
        upload.setDropLabel(new Span(say("files.drop")));
        upload.setI18n(new UploadI18N()
                .setError(new UploadI18N.Error().setFileIsTooBig(say("table.tooLarge", FileLimits.FILE_MEGABYTES))));
        upload.addFileRejectedListener(rejection -> restart(new Notice(Tone.BAD, rejection.getErrorMessage())));
        addClassNames("stack", "file-wizard");
        add(stage, upload);
        addDetachListener(detach -> drop());
        restart();
    }

    /** Runs off the page. */
    private void receive(UploadEvent event) throws IOException {
        event.getUI().accessSynchronously(() -> Visitor.require(role));
        Runnable next;
        try {
            ReceivedFile received = inbox.receive(event.getInputStream(), event.getFileName());
            next = () -> begin(received);
        } catch (Refusal refusal) {
            next = () -> restart(new Notice(Tone.BAD, say(refusal.reason())));
        }
        Future<Void> unused = event.getUI().access(next::run);
    }

    private void begin(ReceivedFile received) {
        drop();
        file = received;
        answers = new AnswerFields();
        answers.offer(subject.choices(null));
        if (isAttached()) {
            run(true);
        } else {
            drop();
        }
    }

    private void restart(Component... notices) {
        drop();
        stage.removeAll();
        stage.add(notices);
        stage.setVisible(notices.length > 0);
        upload.clearFileList();
        upload.removeClassName("used");
    }

    private void drop() {
        if (file != null) {
            file.close();
            file = null;
        }
    }

    private void run(boolean dryRun) {
        ReceivedFile held = file;
        if (held == null) {
            return;
        }
        AtomicReference<T> result = new AtomicReference<>();
        AtomicReference<Question> question = new AtomicReference<>();
        String username = Visitor.require(role).username();
        Job job;
        try {
            job = subject.start(
                    answers.given(), new Request<>(held, dryRun, username, new Listener<>(result::set, question::set)));
        } catch (Refusal refusal) {
            restart(new Notice(Tone.BAD, say(refusal.reason())));
            return;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        Div progress = new Div();
        // Not made invisible, since the server would then ignore the end of its transfer.
        upload.addClassName("used");
        stage.setVisible(true);
        stage.removeAll();
        stage.add(new H3(String.valueOf(held.name())), progress);
        progress.add(new JobProgress(jobs, job, now -> {
            if (now.ended()) {
                progress.setVisible(result.get() == null && question.get() == null);
                ended(dryRun, result.get(), question.get());
            }
        }));
    }

    private void ended(boolean dryRun, @Nullable T result, @Nullable Question question) {
        Component another = Actions.button(say("files.another"), role, this::restart);
        if (question != null) {
            stage.add(
                    answers.ask(question),
                    Layouts.row(Actions.primary(say("files.continue"), role, () -> run(true)), another));
        } else if (result == null) {
            stage.add(Layouts.note(say("files.nothingStored")), settings(), Layouts.row(another));
        } else if (dryRun) {
            answers.offer(subject.choices(result));
            Button go = Actions.primary(say("files.import"), role, () -> run(false));
            go.setEnabled(subject.changes(result));
            // The preview no longer shows what would be imported.
            answers.onChange(() -> go.setEnabled(false));
            stage.add(subject.preview(result), settings(), Layouts.row(go, another));
        } else {
            restart(new Notice(Tone.GOOD, subject.done(result)));
        }
    }

    private Component settings() {
        return answers.settings(Actions.button(say("files.readAgain"), role, () -> run(true)));
    }
}
