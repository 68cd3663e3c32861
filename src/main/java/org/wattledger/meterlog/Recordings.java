package org.wattledger.meterlog;

import jakarta.enterprise.inject.Instance;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.wattledger.access.Role;
import org.wattledger.access.User;
import org.wattledger.audit.Action;
import org.wattledger.audit.Audit;
import org.wattledger.inventory.Meter;
import org.wattledger.inventory.Meters;
import org.wattledger.job.Job;
import org.wattledger.job.Jobs;
import org.wattledger.job.Progress;
import org.wattledger.message.Message;
import org.wattledger.message.Refusal;
import org.wattledger.meterlog.upm209.Memory;
import org.wattledger.meterlog.upm209.Parameters;
import org.wattledger.meterlog.upm209.Recording;
import org.wattledger.polling.command.CommandGuard;
import org.wattledger.profile.Effect;
import org.wattledger.profile.Quantity;

/** Reads and changes what a meter records. */
@Singleton
public final class Recordings {

    /** As a {@link RecordingDraft} names them. */
    public record RecordingSettings(
            Recording.Mode mode, int periodSeconds, List<Quantity> parameters, int counterPeriodSeconds) {

        static RecordingSettings of(Recording recording) {
            return new RecordingSettings(
                    recording.mode(),
                    recording.periodSeconds(),
                    recording.parameters(),
                    recording.counterPeriodSeconds());
        }
    }

    /** {@code offered} are the parameters that can be chosen; a BASIC model has none, and no counter log. */
    public record RecordingChoice(RecordingSettings present, RecordingSettings recommended, List<Quantity> offered) {}

    /** Nothing is written, and nothing erased, when the meter already records as asked. */
    @Schema(name = "RecordingResult", description = "Of a `recording`")
    public record RecordingOutcome(boolean written, RecordingSettings settings) {}

    public static final String JOB_KIND = "recording";

    /** No time zone is further from UTC. */
    private static final Duration LARGEST_OFFSET = Duration.ofHours(15);

    private final Meters meters;
    private final LogMeters logMeters;
    private final Instance<CommandGuard> guards;
    private final Jobs jobs;
    private final Audit audit;

    Recordings(Meters meters, LogMeters logMeters, Instance<CommandGuard> guards, Jobs jobs, Audit audit) {
        this.meters = meters;
        this.logMeters = logMeters;
        this.guards = guards;
        this.jobs = jobs;
        this.audit = audit;
    }

    /** Asks the meter, and so takes as long as its bus does. */
    public RecordingChoice read(long meterId) {
        Meter meter = meters.get(meterId);
        Memory memory = logMeters.inspect(meter).memory();
        return new RecordingChoice(
                RecordingSettings.of(memory.recording()),
                RecordingSettings.of(Recording.recommended(memory.installation(), logMeters.maxRead(meter))),
                Parameters.offeredBy(memory.installation()));
    }

    /** Checks the settings by what the meter last said, and then again in the job. */
    public Job change(User user, long meterId, RecordingDraft draft) {
        user.require(Role.ADMIN);
        Meter meter = meters.get(meterId);
        logMeters.require(meter);
        checked(
                meter,
                logMeters
                        .latest(meter)
                        .orElseGet(() -> logMeters.inspect(meter))
                        .memory(),
                draft);
        if (!Boolean.TRUE.equals(draft.confirm)) {
            throw Refusal.conflict("confirm", "command.confirm", Message.of("log.recording.erases"));
        }
        return jobs.start(
                JOB_KIND, "meters/" + meterId, user.username(), progress -> run(meters.get(meterId), draft, progress));
    }

    private RecordingOutcome run(Meter meter, RecordingDraft draft, Progress progress) {
        Memory memory = logMeters.inspect(meter).memory();
        Recording wanted = checked(meter, memory, draft);
        boolean running = memory.logs().entrySet().stream()
                .allMatch(log -> log.getValue().recording() || wanted.periodOf(log.getKey()) == 0);
        if (running && wanted.equals(memory.recording())) {
            return new RecordingOutcome(false, RecordingSettings.of(wanted));
        }
        boolean starts = wanted.periodSeconds() > 0 || wanted.counterPeriodSeconds() > 0;
        if (starts && memory.clockLost() && Math.abs(memory.aheadSeconds()) > LARGEST_OFFSET.toSeconds()) {
            throw Refusal.conflict(null, "log.recording.clockFirst");
        }
        guards.forEach(guard -> guard.beforeWriting(meter, Set.of(Effect.ERASES_LOGS), progress));
        progress.checkCancelled();
        audit.record(
                meter.subject(),
                Action.COMMAND,
                Message.of(
                        "log.audit.sent",
                        meter.name(),
                        wanted.periodSeconds(),
                        wanted.parameters().toString(),
                        wanted.counterPeriodSeconds(),
                        wanted.mode().label()));
        try {
            logMeters.talk(meter, conversation -> {
                wanted.writeTo(conversation::send, memory.installation().enhanced());
                return wanted;
            });
        } catch (Refusal refusal) {
            Message reason = Message.of("log.recording.failed", meter.name(), refusal.reason());
            audit.record(meter.subject(), Action.COMMAND_FAILED, reason);
            throw new Refusal(refusal.kind(), null, reason);
        }
        audit.record(meter.subject(), Action.COMMAND_DONE, Message.of("log.audit.done", meter.name()));
        return new RecordingOutcome(
                true, RecordingSettings.of(logMeters.inspect(meter).memory().recording()));
    }

    private Recording checked(Meter meter, Memory memory, RecordingDraft draft) {
        return draft.over(memory.recording(), memory.installation(), logMeters.maxRead(meter));
    }
}
