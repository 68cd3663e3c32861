package org.wattledger.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Stream;

/** CPU-seconds used so far by this process and by its database, as Linux counts them. */
record Cpu(double server, double database) {

    private static final double TICKS_PER_SECOND = 100;

    /** The database's processes that have ended are in the postmaster's own count. */
    static Cpu now(ProcessHandle postmaster) {
        return new Cpu(
                seconds(ProcessHandle.current(), false),
                seconds(postmaster, true)
                        + postmaster
                                .children()
                                .mapToDouble(child -> seconds(child, false))
                                .sum());
    }

    /** What was used since the earlier count, for each million of these values. */
    Cpu perMillion(Cpu earlier, double values) {
        return new Cpu((server - earlier.server) * 1e6 / values, (database - earlier.database) * 1e6 / values);
    }

    double total() {
        return server + database;
    }

    @Override
    public String toString() {
        return String.format(
                Locale.ROOT, "%.2f CPU-s per million values (server %.2f, database %.2f)", total(), server, database);
    }

    private static double seconds(ProcessHandle process, boolean withEndedChildren) {
        try {
            String stat = Files.readString(Path.of("/proc/" + process.pid() + "/stat"));
            return Stream.of(stat.substring(stat.lastIndexOf(')') + 2).split(" ", -1))
                            .skip(11)
                            .limit(withEndedChildren ? 4 : 2)
                            .mapToLong(Long::parseLong)
                            .sum()
                    / TICKS_PER_SECOND;
        } catch (IOException ended) {
            return 0;
        }
    }
}
