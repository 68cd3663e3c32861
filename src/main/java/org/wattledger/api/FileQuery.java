package org.wattledger.api;

import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;
import org.wattledger.exchange.series.DateOrder;
import org.wattledger.exchange.series.Edge;
import org.wattledger.exchange.table.DecimalMark;

/** The parameters of every route that reads a file. */
public class FileQuery {
    @RestQuery
    @Parameter(description = "The name of a sheet")
    @Nullable
    String sheet;

    @RestQuery
    @Parameter(description = "Such as windows-1250")
    @Nullable
    String encoding;

    @RestQuery
    @Parameter(description = "Where the file leaves it open", schema = @Schema(implementation = DecimalMark.class))
    @Nullable
    String decimalMark;

    @RestQuery
    @Parameter(description = "Only preview", schema = @Schema(implementation = Boolean.class))
    @Nullable
    String dryRun;

    /** Those of a file with times. The reader gets them through {@link FileBody#answers}. */
    public static class Timed extends FileQuery {
        @RestQuery
        @Parameter(description = "By heading, letter or number")
        @Nullable
        String timeColumn;

        @RestQuery
        @Parameter(
                description = "Which end of its interval a time marks",
                schema = @Schema(implementation = Edge.class))
        @Nullable
        String stamp;

        @RestQuery
        @Parameter(description = "Such as PT15M, P1D or P1M")
        @Nullable
        String interval;

        @RestQuery
        @Parameter(description = "The order of day, month and year", schema = @Schema(implementation = DateOrder.class))
        @Nullable
        String dateOrder;
    }
}
