package org.wattledger.ui.meter.log;

import static org.wattledger.ui.text.Words.say;

import com.fasterxml.jackson.databind.JsonNode;
import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wattledger.access.Role;
import org.wattledger.inventory.Meter;
import org.wattledger.job.Job;
import org.wattledger.job.Jobs;
import org.wattledger.message.Refusal;
import org.wattledger.meterlog.Downloads;
import org.wattledger.meterlog.LogStatus;
import org.wattledger.meterlog.LogStatuses;
import org.wattledger.meterlog.Recordings;
import org.wattledger.reach.Reach;
import org.wattledger.ui.part.Actions;
import org.wattledger.ui.part.Card;
import org.wattledger.ui.part.Facts;
import org.wattledger.ui.part.JobProgress;
import org.wattledger.ui.part.Layouts;
import org.wattledger.ui.part.Notice;
import org.wattledger.ui.part.Notices;
import org.wattledger.ui.part.Status;
import org.wattledger.ui.part.Tone;
import org.wattledger.ui.part.Updates;
import org.wattledger.ui.session.Visitor;
import org.wattledger.ui.text.Numbers;
import org.wattledger.ui.text.Times;

/** Around the stored records: what is wrong with the meter's logs, how they stand, and what can be done with them. */
final class StatusPanel extends Div {

    private final LogStatuses statuses;
    private final Jobs jobs;
    private final Meter meter;
    private final ZoneId zone;
    private final Runnable recordsChanged;
    private final Notices warnings = new Notices();
    private final Div outcome = Layouts.stack();
    private final Div cards = Layouts.columns(Layouts.note(say("log.ui.asking")));

    StatusPanel(
            LogStatuses statuses,
            Downloads downloads,
            Recordings recordings,
            Jobs jobs,
            Meter meter,
            ZoneId zone,
            Component records,
            Runnable recordsChanged) {
        this.statuses = statuses;
        this.jobs = jobs;
        this.meter = meter;
        this.zone = zone;
        this.recordsChanged = recordsChanged;
        Div actions = Layouts.row(
                Actions.button(
                        say("log.ui.download"),
                        Role.MANAGER,
                        () -> attempt(() -> follow(downloads.start(Visitor.user(), meter.id())))),
                Actions.button(
                        say("log.ui.setUp"),
                        Role.ADMIN,
                        () -> Updates.inBackground(
                                this,
                                () -> recordings.read(meter.id()),
                                choice -> attempt(
                                        () -> RecordingForm.open(recordings, meter, choice.get(), this::follow)))));
        actions.setVisible(Visitor.may(Role.MANAGER));
        addClassName("stack");
        add(warnings, actions, outcome, records, cards);

        outcome.setVisible(false);
        Stream.of(Downloads.JOB_KIND, Recordings.JOB_KIND)
                .flatMap(kind -> jobs.latest(kind, "meters/" + meter.id()).stream())
                .filter(job -> !job.ended())
                .findFirst()
                .ifPresent(this::follow);
        addAttachListener(attach -> ask());
    }

    private void attempt(Runnable action) {
        try {
            action.run();
        } catch (Refusal refusal) {
            tell(new Notice(Tone.BAD, say(refusal.reason())));
        }
    }

    private void tell(Component news) {
        outcome.removeAll();
        outcome.add(news);
        outcome.setVisible(true);
    }

    private void follow(Job started) {
        tell(new JobProgress(jobs, started, job -> {
            JsonNode result = job.result();
            if (job.state() == Job.State.DONE && result != null) {
                tell(new Notice(
                        Tone.GOOD,
                        result.has("records")
                                ? say(
                                        "log.ui.downloaded",
                                        Numbers.count(result.get("records").asLong()))
                                : say("log.ui.setUp.done")));
            }
            if (job.ended()) {
                recordsChanged.run();
                ask();
            }
        }));
    }

    private void ask() {
        Reach reach = Visitor.reach();
        Updates.inBackground(this, () -> statuses.of(reach, meter), answer -> show(answer.get()));
    }

    private void show(LogStatus status) {
        warnings.show(status.warnings().stream()
                .map(warning -> new Status(Tone.WARNING, say(warning)))
                .toList());
        cards.removeAll();
        status.logs().forEach(log -> cards.add(new Card(say(log.kind().label()), facts(log))));
        LogStatus.ClockState clock = status.clock();
        if (clock != null) {
            Facts facts = clock.lost()
                    ? new Facts().with(say("log.ui.state"), say("log.ui.lost"))
                    : new Facts()
                            .with(say("log.ui.offset"), offset(clock.offsetSeconds()))
                            .with(
                                    say("log.ui.drift"),
                                    say(
                                            "log.ui.seconds",
                                            (clock.driftSeconds() > 0 ? "+" : "") + clock.driftSeconds()));
            cards.add(new Card(say("log.ui.clock"), facts.with(say("log.ui.checked"), moment(status.checkedAt()))));
        }
    }

    private Facts facts(LogStatus.LogState log) {
        Instant first = log.first();
        Instant last = log.last();
        String state = log.recording()
                ? say("log.ui.recording", Times.length(Duration.ofSeconds(log.periodSeconds())))
                : log.periodSeconds() > 0 ? say("log.ui.stopped") : say("log.ui.off");
        return new Facts()
                .with(say("log.ui.state"), state)
                .with(say("log.ui.records"), Numbers.count(log.records()))
                .with(
                        say("log.ui.span"),
                        first == null || last == null ? null : Times.span(first.atZone(zone), last.atZone(zone)))
                .with(say("log.ui.storedUntil"), moment(log.storedUntil()));
    }

    private @Nullable String moment(@Nullable Instant time) {
        return time == null ? null : Times.moment(time.atZone(zone));
    }

    private static String offset(long seconds) {
        return "UTC"
                + (seconds == 0
                        ? ""
                        : (seconds < 0 ? " − " : " + ") + Times.length(Duration.ofSeconds(Math.abs(seconds))));
    }
}
