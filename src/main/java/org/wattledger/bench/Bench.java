package org.wattledger.bench;

import io.quarkus.arc.Unremovable;
import io.quarkus.runtime.QuarkusApplication;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** Runs the benchmark's parts inside a server. It fails when a value is lost or a rule broken, never for being slow. */
@Singleton
@Unremovable
public final class Bench implements QuarkusApplication {

    /** In the order in which they run. */
    public enum Part {
        SMALL,
        SIZE,
        LINE,
        LOG,
        LOAD,
        QUERIES,
        BILLS
    }

    /** A quick run is smaller and shorter in every part. */
    public record Plan(Set<Part> parts, int meters, int seconds, boolean quick) {

        public String[] arguments() {
            return Stream.concat(Stream.of(meters, seconds, quick), parts.stream())
                    .map(Object::toString)
                    .toArray(String[]::new);
        }

        static Plan of(String... arguments) {
            return new Plan(
                    Stream.of(arguments).skip(3).map(Part::valueOf).collect(Collectors.toSet()),
                    Integer.parseInt(arguments[0]),
                    Integer.parseInt(arguments[1]),
                    Boolean.parseBoolean(arguments[2]));
        }
    }

    private final SmallRun small;
    private final SizeRun size;
    private final LineRun line;
    private final LogRun log;
    private final LoadRun load;
    private final Baseline baseline;
    private final QueryRun queries;
    private final BillsRun bills;
    private final Path data;

    Bench(
            SmallRun small,
            SizeRun size,
            LineRun line,
            LogRun log,
            LoadRun load,
            Baseline baseline,
            QueryRun queries,
            BillsRun bills,
            @ConfigProperty(name = "wattledger.data") Path data) {
        this.small = small;
        this.size = size;
        this.line = line;
        this.log = log;
        this.load = load;
        this.baseline = baseline;
        this.queries = queries;
        this.bills = bills;
        this.data = data;
    }

    @Override
    public int run(String... arguments) throws IOException, InterruptedException {
        Plan plan = Plan.of(arguments);
        Rig.say(
                "%d cores, %d MB heap, Java %s",
                Runtime.getRuntime().availableProcessors(), Runtime.getRuntime().maxMemory() >> 20, Runtime.version());
        boolean sound = true;
        try (RemoteBank bank = new RemoteBank()) {
            for (Part part : new TreeSet<>(plan.parts())) {
                sound &= run(part, plan, bank);
            }
        }
        return sound ? 0 : 1;
    }

    private boolean run(Part part, Plan plan, RemoteBank bank) throws IOException, InterruptedException {
        boolean quick = plan.quick();
        return switch (part) {
            case SMALL -> small.run(bank, data.resolve("small"), quick ? 3 : 20);
            case SIZE -> size.run(quick ? 4 : 12, quick ? 1 : 8);
            case LINE -> line.run(bank, quick ? 3 : 15);
            case LOG -> log.run();
            case LOAD -> load(plan, bank);
            case BILLS -> bills.run(quick ? 50 : 1000);
            case QUERIES -> {
                queries.run(bank, quick ? 100 : 1000, quick ? 3 : 31, quick ? 0 : 30);
                yield true;
            }
        };
    }

    private boolean load(Plan plan, RemoteBank bank) {
        LoadRun.Outcome full = load.run(bank, plan.meters(), !plan.quick(), plan.quick() ? 5 : 30, plan.seconds());
        Cpu bare = baseline.run(bank, plan.meters(), plan.quick() ? 3 : 15);
        double cost = full.polling().total() + full.compaction().total();
        Rig.say("  bare baseline: %s", bare);
        Rig.say(
                "  ratio of polling and compaction to it: %.2f; with the last closing too: %.2f",
                cost / bare.total(), (cost + full.lastClosing().total()) / bare.total());
        return full.complete()
                && (plan.quick()
                        || load.run(bank, Math.max(1, plan.meters() / 10), true, 10, Math.min(60, plan.seconds()))
                                .complete());
    }
}
