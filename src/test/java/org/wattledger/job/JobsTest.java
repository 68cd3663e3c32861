package org.wattledger.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.nullValue;

import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.wattledger.access.Role;
import org.wattledger.message.Check;
import org.wattledger.testing.Fixtures;

@QuarkusTest
class JobsTest {

    private static final Duration PATIENCE = Duration.ofMinutes(1);

    @Inject
    Jobs jobs;

    @Inject
    Fixtures fixtures;

    @Test
    void aJobEndsWithItsResult() {
        Job job = ended(jobs.start("test", Fixtures.name(), null, progress -> Map.of("rows", 3)));

        fixtures.as(Role.VIEWER)
                .get("/jobs/" + job.id())
                .then()
                .body(
                        "state",
                        equalTo("done"),
                        "progress",
                        equalTo(1f),
                        "result.rows",
                        equalTo(3),
                        "error",
                        nullValue());
    }

    @Test
    void aRefusalIsTheJobsError() {
        Job job = ended(jobs.start("test", Fixtures.name(), null, progress -> Check.range("unit", 300, 1, 247)));

        fixtures.admin()
                .get("/jobs/" + job.id())
                .then()
                .body("state", equalTo("failed"), "error", equalTo("unit: Must be from 1 to 247, not 300."));
    }

    @Test
    void jobsOnOneSubjectTakeTurnsAndCanBeCancelled() {
        String subject = Fixtures.name();
        Job running = jobs.start("test", subject, "somebody", progress -> {
            progress.partialResult(List.of(7));
            while (true) {
                progress.report(0.25);
                Thread.sleep(10);
            }
        });
        AtomicBoolean ran = new AtomicBoolean();
        Job skipped = jobs.start("test", subject, null, progress -> ran.getAndSet(true));
        Job last = jobs.start("test", subject, null, progress -> "last");
        await().atMost(PATIENCE).until(() -> jobs.get(running.id()).progress() == 0.25);
        assertThat(jobs.get(last.id()).state()).isEqualTo(Job.State.QUEUED);

        assertThat(jobs.cancel(skipped.id()).state()).isEqualTo(Job.State.FAILED);
        fixtures.as(Role.MANAGER)
                .post("/jobs/" + running.id() + "/cancellation")
                .then()
                .statusCode(403);
        fixtures.admin().post("/jobs/" + running.id() + "/cancellation").then().statusCode(202);

        assertThat(ended(last).state()).isEqualTo(Job.State.DONE);
        assertThat(ended(running).error()).hasToString("Cancelled.");
        assertThat(ended(running).result()).hasToString("[7]");
        assertThat(ran).isFalse();
    }

    private Job ended(Job job) {
        return await().atMost(PATIENCE).until(() -> jobs.get(job.id()), Job::ended);
    }
}
