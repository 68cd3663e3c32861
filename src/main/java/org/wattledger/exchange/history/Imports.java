package org.wattledger.exchange.history;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.inject.Singleton;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.wattledger.audit.Action;
import org.wattledger.audit.Audit;
import org.wattledger.database.DiskSpace;
import org.wattledger.database.Page;
import org.wattledger.database.Sql;
import org.wattledger.exchange.FileJobs;
import org.wattledger.exchange.FileJobs.Request;
import org.wattledger.exchange.Inbox;
import org.wattledger.exchange.series.Answers;
import org.wattledger.exchange.series.Series;
import org.wattledger.exchange.series.SeriesFile;
import org.wattledger.inventory.Meter;
import org.wattledger.inventory.Meters;
import org.wattledger.inventory.Sites;
import org.wattledger.job.Job;
import org.wattledger.job.Jobs;
import org.wattledger.job.Progress;
import org.wattledger.message.Message;
import org.wattledger.message.Refusal;

/** Imports files into a meter's history, all or nothing, and undoes that. A meter's imports run in turn. */
@Singleton
public final class Imports {

    private static final double READ = 0.5;
    private static final double COMPARED = 0.6;

    private final Meters meters;
    private final Sites sites;
    private final Inbox inbox;
    private final DiskSpace disk;
    private final FileJobs fileJobs;
    private final Jobs jobs;
    private final ImportTable table;
    private final IntervalImport intervals;
    private final ReadingImport readings;
    private final Audit audit;
    private final Sql sql;
    private final Clock clock;

    Imports(
            Meters meters,
            Sites sites,
            Inbox inbox,
            DiskSpace disk,
            FileJobs fileJobs,
            Jobs jobs,
            ImportTable table,
            IntervalImport intervals,
            ReadingImport readings,
            Audit audit,
            Sql sql,
            Clock clock) {
        this.meters = meters;
        this.sites = sites;
        this.inbox = inbox;
        this.disk = disk;
        this.fileJobs = fileJobs;
        this.jobs = jobs;
        this.table = table;
        this.intervals = intervals;
        this.readings = readings;
        this.audit = audit;
        this.sql = sql;
        this.clock = clock;
    }

    public Job start(long meterId, Answers answers, Request<ImportResult> request) throws IOException {
        Meter meter = meters.getForInput(meterId);
        return fileJobs.start(subject(meterId), request, answers.encoding(), (tables, progress) -> {
            SeriesFile.Setting setting = new SeriesFile.Setting(sites.zoneOf(meter), clock.instant(), inbox.folder());
            DoubleConsumer reading = part(progress, 0, request.dryRun() ? 1 : READ);
            try (SeriesFile file = SeriesFile.read(tables, answers, setting, reading)) {
                return take(meter, file, request, progress);
            }
        });
    }

    /** Newest first, from the import {@code fromId} back. */
    public Page<FileImport> list(long meterId, long fromId, int limit) {
        return Page.of(table.newest(meters.get(meterId).id(), fromId, limit + 1), limit, FileImport::id);
    }

    public FileImport get(long meterId, long id) {
        return table.find(meters.get(meterId).id(), id).orElseThrow(() -> Refusal.notFound("imports.unknown", id));
    }

    /** Brings back what was there before. The job's result is the import. */
    public Job undo(long meterId, long id, String username) {
        undoable(meterId, id);
        return jobs.start(
                "import-undo",
                subject(meterId),
                username,
                progress -> sql.inTransaction(() -> {
                    sql.lock(subject(meterId));
                    FileImport done = undoable(meterId, id);
                    readings.undo(done, progress::report);
                    intervals.undo(done);
                    table.undone(id);
                    audit.record(meters.get(meterId).subject(), Action.UNDO, Message.of("imports.audit.undo", id));
                    return get(meterId, id);
                }));
    }

    private FileImport undoable(long meterId, long id) {
        FileImport done = get(meters.getForInput(meterId).id(), id);
        if (done.undoneAt() != null) {
            throw Refusal.conflict(null, "imports.undoneAlready", id);
        }
        if (readings.expired(done)) {
            throw Refusal.conflict(null, "imports.expired", id);
        }
        table.laterReadings(id).ifPresent(later -> {
            throw Refusal.conflict(null, "imports.undoLaterFirst", later.id());
        });
        return done;
    }

    private ImportResult take(Meter meter, SeriesFile file, Request<?> request, Progress progress) {
        List<SeriesSummary> summaries = new ArrayList<>();
        for (Series series : file.series()) {
            progress.checkCancelled();
            summaries.add(SeriesSummary.of(
                    series, isReadings(series) ? readings.compare(meter, series) : intervals.compare(meter, series)));
        }
        byte[] fingerprint = fingerprint(file);
        boolean changes = summaries.stream().anyMatch(one -> one.overlap().same() < one.values())
                && !table.stands(meter.id(), fingerprint);
        Long importId = null;
        if (changes && !request.dryRun()) {
            importId = sql.inTransaction(() -> {
                sql.lock(subject(meter.id()));
                FileImport record = table.insert(
                        meters.getForInput(meter.id()).id(),
                        request.file().name(),
                        request.username(),
                        file.rows(),
                        summaries,
                        fingerprint);
                store(meter, record.id(), file.series(), progress);
                Message detail = Message.of("imports.audit.import", record.id(), file.rows());
                audit.record(meter.subject(), Action.IMPORT, detail);
                return record.id();
            });
        }
        return new ImportResult(file.rows(), request.dryRun(), changes, importId, file.interpretation(), summaries);
    }

    private void store(Meter meter, long importId, List<Series> all, Progress progress) {
        double share = (1 - COMPARED) / all.size();
        for (int i = 0; i < all.size(); i++) {
            DoubleConsumer storing = part(progress, COMPARED + i * share, share);
            if (isReadings(all.get(i))) {
                readings.store(meter, importId, all.get(i), storing);
            } else {
                intervals.store(meter, importId, all.get(i), storing);
            }
        }
        progress.checkCancelled();
    }

    /** A file that differs from a counter's readings goes on differing, so only this tells that it is a repeat. */
    private static byte[] fingerprint(SeriesFile file) {
        try {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            ByteBuffer bytes = ByteBuffer.allocate(3 * Long.BYTES);
            for (Series series : file.series()) {
                digest.update(series.quantity().name().getBytes(UTF_8));
                for (Series.Value value : series.values()) {
                    bytes.clear().putLong(value.start()).putLong(value.end());
                    digest.update(bytes.putDouble(value.amount().doubleValue()).flip());
                    digest.update(value.quality().name().getBytes(UTF_8));
                }
            }
            return digest.digest();
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    private static boolean isReadings(Series series) {
        return series.description().kind().readings();
    }

    private DoubleConsumer part(Progress progress, double before, double size) {
        return share -> {
            disk.requireRoom();
            progress.report(before + share * size);
        };
    }

    private static String subject(long meterId) {
        return "meters/" + meterId + "/imports";
    }
}
