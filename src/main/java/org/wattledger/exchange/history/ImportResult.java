package org.wattledger.exchange.history;

import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;
import org.wattledger.exchange.series.SeriesFile;

/**
 * What an import found.
 *
 * @param rows those that gave at least one value
 * @param changes false when all that the file says is stored already
 * @param importId null for a dry run, and when nothing changed
 */
@Schema(name = "ImportResult", description = "Of an `import` or `import-preview` on a meter")
public record ImportResult(
        long rows,
        boolean dryRun,
        boolean changes,
        @Nullable Long importId,
        SeriesFile.Interpretation interpretation,
        List<SeriesSummary> series) {}
