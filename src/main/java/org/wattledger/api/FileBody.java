package org.wattledger.api;

import jakarta.inject.Singleton;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.UriInfo;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.wattledger.exchange.FileJobs;
import org.wattledger.exchange.Inbox;
import org.wattledger.exchange.ReceivedFile;
import org.wattledger.job.Job;
import org.wattledger.message.Refusal;

/** Takes the body of a request as a file, whatever media type it claims, and starts a job on it. */
@Singleton
final class FileBody {

    interface Start<T> {
        Job with(FileJobs.Request<T> request) throws IOException;
    }

    private final Inbox inbox;
    private final Caller caller;
    private final HttpHeaders headers;
    private final UriInfo uri;

    FileBody(Inbox inbox, Caller caller, HttpHeaders headers, UriInfo uri) {
        this.inbox = inbox;
        this.caller = caller;
        this.headers = headers;
        this.uri = uri;
    }

    /**
     * What the query says of the file. A misspelt parameter is refused: passed over, it would let the reader infer something else, or make a preview real.
     */
    Map<String, List<String>> answers(List<String> fields) {
        Map<String, List<String>> answers = new HashMap<>(uri.getQueryParameters());
        answers.keySet().removeAll(List.of("dryRun", "fileName"));
        for (String name : answers.keySet()) {
            if (!fields.contains(name)) {
                throw Refusal.invalid(name, "imports.unknownParameter", String.join(", ", fields));
            }
        }
        return answers;
    }

    <T> Job start(InputStream body, @Nullable String fileName, FileQuery query, Start<T> start) throws IOException {
        boolean onlyLook = Query.flag("dryRun", query.dryRun);
        if (headers.getMediaType() != null
                && headers.getMediaType().getType().equals(MediaType.MULTIPART_FORM_DATA_TYPE.getType())) {
            throw Refusal.invalid("body", "imports.multipart");
        }
        try (ReceivedFile file = inbox.receive(body, fileName)) {
            return start.with(
                    new FileJobs.Request<>(file, onlyLook, caller.user().username(), FileJobs.Listener.none()));
        }
    }
}
