package org.wattledger.ui.part;

import static org.wattledger.ui.text.Words.say;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.progressbar.ProgressBar;
import java.time.Duration;
import java.util.function.Consumer;
import org.wattledger.access.Role;
import org.wattledger.job.Job;
import org.wattledger.job.Jobs;
import org.wattledger.message.Message;
import org.wattledger.reach.JobReach;
import org.wattledger.ui.session.Visitor;
import org.wattledger.ui.text.Numbers;
import org.wattledger.ui.text.Times;

/** Follows a job: a bar with the time left and a way to cancel, then its error, or nothing if it went well. */
public final class JobProgress extends Div {

    private static final Duration PAUSE = Duration.ofMillis(500);

    private final ProgressBar bar = new ProgressBar();
    private final Span state = new Span();

    /** {@code onChange} gets the job whenever it has moved on, the last time when it has ended. */
    public JobProgress(Jobs jobs, Job started, Consumer<Job> onChange) {
        Role toCancel = JobReach.toCancel(Visitor.user(), started);
        Div running =
                Layouts.row(bar, state, Actions.button(say("ui.cancel"), toCancel, () -> jobs.cancel(started.id())));
        running.addClassName("job-progress");
        bar.getElement().setAttribute("aria-label", say("ui.job.progress"));
        add(running);
        Updates.every(running, PAUSE, () -> {
            Job job = JobReach.shown(Visitor.reach(), jobs.get(started.id()));
            show(job);
            onChange.accept(job);
        });
    }

    private void show(Job job) {
        Long secondsLeft = job.secondsLeft();
        Message error = job.error();
        if (job.ended()) {
            removeAll();
            if (error != null) {
                add(new Notice(Tone.BAD, say(error)));
            }
        } else if (job.state() == Job.State.QUEUED) {
            state.setText(say("ui.job.queued"));
        } else {
            String share = Numbers.percent(Math.floor(job.progress() * 100) / 100);
            state.setText(
                    secondsLeft == null
                            ? share
                            : say("ui.job.left", share, Times.length(Duration.ofSeconds(secondsLeft))));
        }
        bar.setIndeterminate(job.progress() == 0);
        bar.setValue(job.progress());
    }
}
