package org.wattledger.exchange.list;

import java.util.List;

/**
 * What the import of a list did, or in a dry run would do.
 *
 * @param changes what was added or changed, in the order of the lines
 * @param ignoredColumns the headings that mean nothing to it
 */
public record ListResult(int rows, boolean dryRun, List<Change> changes, List<String> ignoredColumns) {

    public enum Thing {
        SITE,
        BUS,
        METER
    }

    public record Change(int line, Thing thing, String name, boolean added, List<Difference> differences) {}

    /** Empty text stands for no value. */
    public record Difference(String column, String before, String after) {}
}
