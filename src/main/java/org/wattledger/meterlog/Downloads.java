package org.wattledger.meterlog;

import static java.util.Objects.requireNonNull;

import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;
import org.wattledger.access.Role;
import org.wattledger.access.User;
import org.wattledger.inventory.Meter;
import org.wattledger.inventory.Meters;
import org.wattledger.job.Job;
import org.wattledger.job.Jobs;
import org.wattledger.job.Progress;
import org.wattledger.message.Message;
import org.wattledger.message.Refusal;
import org.wattledger.meterlog.upm209.CounterColumns;
import org.wattledger.meterlog.upm209.Extent;
import org.wattledger.meterlog.upm209.LogKind;
import org.wattledger.meterlog.upm209.LogRecord;
import org.wattledger.meterlog.upm209.Memory;
import org.wattledger.meterlog.upm209.Sender;
import org.wattledger.meterlog.upm209.Transfer;
import org.wattledger.modbus.ModbusException;
import org.wattledger.node.Turns;
import org.wattledger.polling.command.CommandGuard;
import org.wattledger.profile.Effect;
import org.wattledger.reach.Reaches;
import org.wattledger.readings.Span;

/** Downloads a meter's logs: as a job of its own, and inside any job that is about to erase or stop them. */
@Singleton
public final class Downloads implements CommandGuard {

    /** How many records were new. */
    @Schema(name = "LogDownloadResult", description = "Of a `log-download`: how many records were new")
    public record Result(int records) {}

    public static final String JOB_KIND = "log-download";

    private static final int RECORDS_IN_A_BATCH = 500;

    /** A longer download is not repeated for the records that came meanwhile, since it would only miss as many again. */
    private static final Duration WORTH_REPEATING = Duration.ofMinutes(1);

    private final Meters meters;
    private final LogMeters logMeters;
    private final SeriesTable seriesTable;
    private final RecordTable records;
    private final Calibration calibration;
    private final Jobs jobs;
    private final Turns turns;
    private final Clock clock;
    private final Reaches reaches;

    Downloads(
            Meters meters,
            LogMeters logMeters,
            SeriesTable seriesTable,
            RecordTable records,
            Calibration calibration,
            Jobs jobs,
            Turns turns,
            Clock clock,
            Reaches reaches) {
        this.meters = meters;
        this.logMeters = logMeters;
        this.seriesTable = seriesTable;
        this.records = records;
        this.calibration = calibration;
        this.jobs = jobs;
        this.turns = turns;
        this.clock = clock;
        this.reaches = reaches;
    }

    /** Downloads all that is new in every log. */
    public Job start(User user, long meterId) {
        user.require(Role.MANAGER);
        try {
            logMeters.require(meters.get(meterId));
        } catch (Refusal refusal) {
            throw new Refusal(refusal.kind(), refusal.field(), reaches.of(user).told(meterId, refusal.reason()));
        }
        return start(meterId, user.username(), everything());
    }

    /** The same, for Wattledger itself. */
    public Job start(long meterId) {
        return start(meterId, null, everything());
    }

    /** Downloads the logs named, each at least up to its time. */
    Job start(long meterId, @Nullable String username, Map<LogKind, Instant> wanted) {
        return jobs.start(JOB_KIND, "meters/" + meterId, username, progress -> {
            Run run = new Run(meters.get(meterId), progress);
            progress.partialResult(new Result(0));
            run.download(wanted, true);
            if (run.doubt != null) {
                throw new Refusal(Refusal.Kind.CONFLICT, null, run.doubt);
            }
            return new Result(run.added);
        });
    }

    /** Counter records that cannot be read yet are stored all the same, so they hold nothing up. */
    @Override
    public void beforeWriting(Meter meter, Set<Effect> effects, Progress progress) {
        if (Collections.disjoint(effects, Set.of(Effect.ERASES_LOGS, Effect.STOPS_LOGS))
                || !logMeters.keepsLogs(meter)) {
            return;
        }
        try {
            Instant began = clock.instant();
            Run run = new Run(meter, progress);
            run.download(everything(), false);
            if (run.added > 0 && clock.instant().isBefore(began.plus(WORTH_REPEATING))) {
                run.download(everything(), false);
            }
        } catch (Refusal refusal) {
            progress.checkCancelled();
            throw new Refusal(refusal.kind(), null, Message.of("log.notSaved", meter.name(), refusal.reason()));
        }
    }

    private static Map<LogKind, Instant> everything() {
        return Map.of(LogKind.VALUES, Span.ALWAYS.to(), LogKind.COUNTERS, Span.ALWAYS.to());
    }

    private final class Run {

        private final Meter meter;
        private final Progress progress;
        private final List<LogRecord> batch = new ArrayList<>();
        private boolean ownJob;
        private int added;
        private double wordsDone;
        private double wordsInAll;
        private @Nullable Message doubt;

        Run(Meter meter, Progress progress) {
            this.meter = meter;
            this.progress = progress;
        }

        void download(Map<LogKind, Instant> wanted, boolean asOwnJob) {
            ownJob = asOwnJob;
            // A meter has one cursor, and a broadcast reaches it from another meter's job.
            turns.take("log of meter " + meter.id(), progress::checkCancelled, () -> {
                Inspection inspection = logMeters.inspect(meter);
                logMeters.talk(meter, conversation -> download(conversation::send, inspection, wanted));
            });
        }

        /** One log's failure does not keep the other from being stored. */
        private int download(Sender line, Inspection inspection, Map<LogKind, Instant> wanted) throws ModbusException {
            Memory memory = inspection.memory();
            List<Series> due = inspection.series().stream()
                    .filter(series -> wanted.containsKey(series.kind()))
                    .toList();
            wordsDone = 0;
            wordsInAll =
                    due.stream().mapToDouble(series -> words(series, memory)).sum();
            Refusal failure = null;
            for (Series series : due) {
                try {
                    if (memory.extent(series.kind()).hasAfter(series.reached())) {
                        transfer(line, series, memory, requireNonNull(wanted.get(series.kind())));
                    }
                    calibration
                            .after(seriesTable.get(series.id()), memory, line)
                            .ifPresent(reason -> doubt = reason);
                } catch (Refusal refusal) {
                    progress.checkCancelled();
                    failure = refusal;
                }
                wordsDone += words(series, memory);
            }
            if (failure != null) {
                throw failure;
            }
            return added;
        }

        /** The counters are always read to their end, since only the newest record can be held against the live ones. */
        private void transfer(Sender line, Series series, Memory memory, Instant until) throws ModbusException {
            int maxRead = logMeters.maxRead(meter);
            boolean counters = series.kind() == LogKind.COUNTERS;
            CounterColumns columns = series.counters();
            if (counters && columns.codes().isEmpty()) {
                columns = CounterColumns.find(line, memory, apparent(), maxRead);
                seriesTable.setColumns(series, columns);
            }
            double wordsPerRecord =
                    words(series, memory) / memory.extent(series.kind()).count();
            try {
                new Transfer(
                                line,
                                series.kind(),
                                counters ? columns.dataWords() : series.values().dataWords(),
                                series.periodSeconds(),
                                maxRead)
                        .run(series.reached(), counters ? Long.MAX_VALUE : series.stamp(until), (fresh, read) -> {
                            batch.addAll(fresh);
                            if (batch.size() >= RECORDS_IN_A_BATCH) {
                                store(series);
                            }
                            progress.report((wordsDone + read * wordsPerRecord) / wordsInAll);
                        });
            } finally {
                store(series);
            }
        }

        private void store(Series series) {
            List<LogRecord> taken = List.copyOf(batch);
            batch.clear();
            added += taken.isEmpty() ? 0 : records.store(series, taken);
            if (ownJob) {
                progress.partialResult(new Result(added));
            }
        }

        /** About how much of a log has to cross the line. */
        private double words(Series series, Memory memory) {
            Extent log = memory.extent(series.kind());
            int data = series.kind() == LogKind.VALUES
                    ? series.values().dataWords()
                    : CounterColumns.of(series.installation().wiring(), apparent())
                            .dataWords();
            return log.hasAfter(series.reached()) ? (double) log.count() * (LogRecord.STAMP_WORDS + data) : 0;
        }

        private CounterColumns.Apparent apparent() {
            return "separate".equals(requireNonNull(meter.polling()).options().get("apparentCounters"))
                    ? CounterColumns.Apparent.SEPARATE
                    : CounterColumns.Apparent.TOTAL;
        }
    }
}
