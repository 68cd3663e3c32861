package org.wattledger.api;

import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.wattledger.exchange.FileJobs;
import org.wattledger.exchange.history.FileImport;
import org.wattledger.exchange.history.ImportResult;
import org.wattledger.exchange.list.ListResult;
import org.wattledger.exchange.price.PriceImports;
import org.wattledger.meterlog.Downloads;
import org.wattledger.meterlog.Recordings;
import org.wattledger.polling.ScanResult;
import org.wattledger.polling.command.CommandResult;

/** Only describes a job's {@code result}. A new shape goes last, since releases are compared choice by choice. */
@Schema(
        name = "JobResult",
        description =
                "A job’s outcome, or what it has so far. Its `kind` and `subject` say which shape; that of an `import-undo` is the `FileImport`",
        anyOf = {
            ScanResult.class,
            CommandResult.class,
            Downloads.Result.class,
            Recordings.RecordingOutcome.class,
            ImportResult.class,
            ListResult.class,
            PriceImports.Result.class,
            FileJobs.Unanswered.class,
            FileImport.class
        })
interface JobResult {}
