package org.wattledger.api;

import jakarta.inject.Singleton;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import java.io.IOException;
import java.io.InputStream;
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

    FileBody(Inbox inbox, Caller caller, HttpHeaders headers) {
        this.inbox = inbox;
        this.caller = caller;
        this.headers = headers;
    }

    <T> Job start(InputStream body, @Nullable String fileName, @Nullable String dryRun, Start<T> start)
            throws IOException {
        boolean onlyLook = Query.flag("dryRun", dryRun);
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
