package org.wattledger.exchange;

import jakarta.inject.Singleton;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;
import org.wattledger.exchange.table.Question;
import org.wattledger.exchange.table.TableFile;
import org.wattledger.job.Job;
import org.wattledger.job.Jobs;
import org.wattledger.job.Progress;

/** Runs the reading of an uploaded file as a job. One that meets a question fails, with that question as its result. */
@Singleton
public final class FileJobs {

    /**
     * Who wants a file read, and how.
     *
     * @param listener for a view, which shows messages in its own language; a job's result has them in English
     */
    public record Request<T>(ReceivedFile file, boolean dryRun, String username, Listener<T> listener) {}

    /** One of the two is called, on the job's thread and before it ends, unless the job fails for another reason. */
    public record Listener<T>(Consumer<T> onResult, Consumer<Question> onQuestion) {

        public static <T> Listener<T> none() {
            return new Listener<>(result -> {}, question -> {});
        }
    }

    @Schema(
            name = "UnansweredImport",
            description = "Of an `import` or `import-preview` that failed on what its file leaves open")
    public record Unanswered(Question question) {}

    public interface Work<T> {
        T run(List<TableFile> tables, Progress progress) throws IOException;
    }

    private final Jobs jobs;

    FileJobs(Jobs jobs) {
        this.jobs = jobs;
    }

    /** Refuses at once a file that is no table or is past the limits. The caller still closes the file. */
    public <T> Job start(String subject, Request<T> request, @Nullable String encoding, Work<T> work)
            throws IOException {
        List<TableFile> tables = TableFile.open(request.file.path(), encoding);
        Jobs.Work job = progress -> {
            try {
                T result = work.run(tables, progress);
                request.listener.onResult.accept(result);
                return result;
            } catch (Question.Open open) {
                request.listener.onQuestion.accept(open.question());
                progress.partialResult(new Unanswered(open.question()));
                throw open.question().refusal();
            }
        };
        return jobs.start(
                request.dryRun ? "import-preview" : "import",
                subject,
                request.username,
                job,
                request.file.share()::close);
    }
}
