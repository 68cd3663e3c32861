package org.wattledger.exchange.list;

import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

/**
 * What the import of a list did, or in a dry run would do.
 *
 * @param changes what was added or changed, in the order of the lines
 * @param ignoredColumns the headings that mean nothing to it
 */
@Schema(name = "MeterListResult", description = "Of an `import` or `import-preview` on `meter-list`")
public record ListResult(int rows, boolean dryRun, List<Change> changes, List<String> ignoredColumns) {

    @Schema(name = "MeterListThing")
    public enum Thing {
        SITE,
        BUS,
        METER
    }

    @Schema(name = "MeterListChange")
    public record Change(int line, Thing thing, String name, boolean added, List<Difference> differences) {}

    /** Empty text stands for no value. */
    @Schema(name = "MeterListDifference")
    public record Difference(String column, String before, String after) {}
}
