package org.wattledger.job;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.quarkus.logging.Log;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.io.UncheckedIOException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.wattledger.audit.Action;
import org.wattledger.audit.Actor;
import org.wattledger.audit.Audit;
import org.wattledger.audit.Subject;
import org.wattledger.database.DatabaseFailure;
import org.wattledger.database.Page;
import org.wattledger.message.Message;
import org.wattledger.message.Refusal;

/** Runs jobs, each on a thread of its own. Jobs on one subject run in turn, among all nodes. */
@Singleton
public final class Jobs {

    private static final int MOST_UNFINISHED = 500;

    /** The work of a job. It fails with the reason of a {@link Refusal} that it throws. */
    public interface Work {
        /** Returns the job's result, which is written as JSON. */
        @Nullable
        Object run(Progress progress) throws Exception;
    }

    private final JobTable table;
    private final RemoteJobs remote;
    private final ObjectMapper json;
    private final Clock clock;
    private final Audit audit;
    private final ExecutorService threads = Executors.newCachedThreadPool(work -> new Thread(work, "job"));
    private final Map<Long, Progress> unfinished = new ConcurrentHashMap<>();
    private final Map<String, CompletableFuture<?>> lastBySubject = new ConcurrentHashMap<>();

    Jobs(JobTable table, RemoteJobs remote, ObjectMapper json, Clock clock, Audit audit) {
        this.table = table;
        this.remote = remote;
        this.json = json;
        this.clock = clock;
        this.audit = audit;
    }

    /**
     * Call it outside a transaction. A job that is cancelled while queued never runs; {@code cleanUp} runs in any case.
     */
    public synchronized Job start(String kind, String subject, @Nullable String username, Work work, Runnable cleanUp) {
        if (unfinished.size() >= MOST_UNFINISHED) {
            cleanUp.run();
            throw Refusal.throttled("job.tooMany", MOST_UNFINISHED);
        }
        Job job;
        try {
            job = table.insert(kind, subject, username, remote.thisNode());
        } catch (RuntimeException e) {
            cleanUp.run();
            throw e;
        }
        Progress progress = new Progress();
        Actor actor = username == null
                ? Actor.AUTOMATIC
                : new Actor(username, audit.actor().via());
        unfinished.put(job.id(), progress);
        CompletableFuture<?> unused = lastBySubject.compute(
                subject,
                (key, last) -> Objects.requireNonNullElseGet(last, () -> CompletableFuture.completedFuture(null))
                        .whenCompleteAsync(
                                (before, failure) -> actor.run(() -> run(job, progress, work, cleanUp)), threads));
        return job;
    }

    public Job start(String kind, String subject, @Nullable String username, Work work) {
        return start(kind, subject, username, work, () -> {});
    }

    public Job get(long id) {
        Progress progress = unfinished.get(id);
        return current(table.find(id).orElseThrow(() -> Refusal.notFound("job.unknown", id)), progress);
    }

    /** Newest first, from the job {@code fromId} back. A null filter matches all. */
    public Page<Job> list(@Nullable String kind, @Nullable String subject, long fromId, int limit) {
        return Page.of(table.newest(kind, subject, fromId, limit + 1), limit, Job::id)
                .map(job -> current(job, unfinished.get(job.id())));
    }

    public Optional<Job> latest(String kind, String subject) {
        return list(kind, subject, Long.MAX_VALUE, 1).items().stream().findFirst();
    }

    /** Asks a job to stop at its next safe point. One that has ended stays as it is. */
    public Job cancel(long id) {
        if (cancelHere(id) || remote.cancel(id)) {
            Job job = get(id);
            audit.record(
                    Subject.of("jobs", id, job.kind()), Action.CANCEL, Message.of("audit.cancelled", job.subject()));
        }
        return get(id);
    }

    void start(@Observes @Priority(1) StartupEvent event) {
        remote.start(
                id -> standing(unfinished.getOrDefault(id, new Progress())), this::cancelHere, this::stopThoseFailed);
    }

    void stop(@Observes @Priority(1) ShutdownEvent event) throws InterruptedException {
        unfinished.values().forEach(progress -> progress.stop(Message.of("job.interrupted")));
        threads.shutdown();
        if (!threads.awaitTermination(5, TimeUnit.SECONDS)) {
            threads.shutdownNow();
        }
    }

    private boolean cancelHere(long id) {
        Progress progress = unfinished.get(id);
        if (progress != null) {
            Message reason = Message.of("job.cancelled");
            progress.stop(reason);
            if (get(id).state() == Job.State.QUEUED) {
                table.ended(id, 0, null, reason);
            }
        }
        return progress != null;
    }

    /** The other nodes fail the jobs of one that they take for dead. */
    private void stopThoseFailed() {
        Map<Long, Progress> failed = new HashMap<>(unfinished);
        failed.keySet().removeAll(table.unfinished().keySet());
        failed.values().forEach(progress -> progress.stop(Message.of("job.interrupted")));
    }

    private void run(Job job, Progress progress, Work work, Runnable cleanUp) {
        try {
            progress.checkCancelled();
            remote.awaitTurn(job, progress);
            if (!table.started(job.id())) {
                return;
            }
            progress.checkCancelled();
            end(job, 1, tree(work.run(progress)), null);
        } catch (Refusal refusal) {
            String field = refusal.field();
            fail(job, progress, field == null ? refusal.reason() : Message.of("job.field", field, refusal.reason()));
        } catch (Exception | OutOfMemoryError | StackOverflowError e) {
            Log.errorf(e, "Job %d (%s on %s) failed", job.id(), job.kind(), job.subject());
            fail(job, progress, Message.of("job.unexpected"));
        } finally {
            unfinished.remove(job.id());
            cleanUp.run();
        }
    }

    private void fail(Job job, Progress progress, Message reason) {
        end(job, progress.share(), tree(progress.soFar()), reason);
    }

    /** Outlasts an absent database, so that no job is left running for ever. */
    private void end(Job job, double share, @Nullable JsonNode result, @Nullable Message error) {
        while (true) {
            try {
                table.ended(job.id(), share, result, error);
                return;
            } catch (DatabaseFailure e) {
                if (e.badData() || threads.isShutdown()) {
                    throw e;
                }
                LockSupport.parkNanos(Duration.ofSeconds(1).toNanos());
            }
        }
    }

    private Job current(Job job, @Nullable Progress progress) {
        Instant started = job.startedAt();
        if (started == null || job.ended()) {
            return job;
        }
        return progress != null
                ? running(job, started, progress.share(), tree(progress.soFar()))
                : remote.standing(job.id())
                        .map(far -> running(job, started, far.share(), parsed(far.soFar())))
                        .orElse(job);
    }

    private Job running(Job job, Instant started, double share, @Nullable JsonNode soFar) {
        double elapsed = Duration.between(started, clock.instant()).toMillis() / 1000.0;
        Long left = share < 0.01 ? null : Math.round(elapsed * (1 - share) / share);
        return new Job(
                job.id(),
                job.kind(),
                job.subject(),
                job.username(),
                job.state(),
                share,
                left,
                soFar,
                null,
                job.createdAt(),
                started,
                null);
    }

    private RemoteJobs.Standing standing(Progress progress) {
        return new RemoteJobs.Standing(progress.share(), Objects.toString(tree(progress.soFar()), null));
    }

    private @Nullable JsonNode parsed(@Nullable String text) {
        try {
            return text == null ? null : json.readTree(text);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    private @Nullable JsonNode tree(@Nullable Object result) {
        return result == null ? null : json.valueToTree(result);
    }
}
