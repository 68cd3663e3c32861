package org.wattledger.job;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;
import org.wattledger.message.Message;

/**
 * A job as it stands now. A cancelled job has failed.
 *
 * @param subject what it works on, as the API's path names it, such as {@code buses/3}
 * @param username who started it; null when Wattledger did
 * @param progress from 0 to 1
 * @param result its outcome, or what it has so far
 */
public record Job(
        long id,

        @Schema(
                description =
                        "`scan`, `command`, `log-download`, `recording`, `import`, `import-preview` or `import-undo`")
        String kind,

        @Schema(description = "What it works on, as `buses/3`")
        String subject,

        @Nullable String username,
        State state,
        @Schema(description = "From 0 to 1") double progress,
        @Nullable Long secondsLeft,

        @Schema(ref = "JobResult") @Nullable JsonNode result,

        @Nullable Message error,
        Instant createdAt,
        @Nullable Instant startedAt,
        @Nullable Instant finishedAt) {

    /** Done and failed are final. */
    @Schema(name = "JobState")
    public enum State {
        QUEUED,
        RUNNING,
        DONE,
        FAILED
    }

    /** The same job, with its error in other words. */
    public Job failing(Message reason) {
        return new Job(
                id,
                kind,
                subject,
                username,
                state,
                progress,
                secondsLeft,
                result,
                reason,
                createdAt,
                startedAt,
                finishedAt);
    }

    public boolean ended() {
        return state == State.DONE || state == State.FAILED;
    }
}
