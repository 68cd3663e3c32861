package org.wattledger.exchange.list;

import static java.util.Objects.requireNonNullElse;

import jakarta.inject.Singleton;
import jakarta.persistence.EntityManager;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.wattledger.audit.Action;
import org.wattledger.audit.Audit;
import org.wattledger.audit.Subject;
import org.wattledger.database.Sql;
import org.wattledger.exchange.FileJobs;
import org.wattledger.exchange.FileJobs.Request;
import org.wattledger.exchange.table.DecimalMark;
import org.wattledger.exchange.table.Question;
import org.wattledger.exchange.table.Table;
import org.wattledger.inventory.Buses;
import org.wattledger.inventory.Meter;
import org.wattledger.inventory.Meters;
import org.wattledger.inventory.Site;
import org.wattledger.inventory.Sites;
import org.wattledger.job.Job;
import org.wattledger.job.Progress;
import org.wattledger.message.Message;
import org.wattledger.profile.Profiles;
import org.wattledger.reach.Reach;

/** Exports the list of sites, buses and meters, and imports one: all of it or nothing. */
@Singleton
public final class MeterList {

    private static final String SUBJECT = "meter-list";

    /** Entities that are kept need not be read again, but each edit checks all of them for changes. */
    private static final int STEPS_REMEMBERED = 16;

    /**
     * What the user says about a list.
     *
     * @param siteId the site of the lines that name none
     */
    public record Answers(
            @Nullable Long siteId,
            @Nullable String sheet,
            @Nullable String encoding,
            @Nullable DecimalMark decimalMark) {}

    /** Rolls the transaction back. */
    private static final class Rehearsed extends RuntimeException {

        private final List<ListResult.Change> changes;

        Rehearsed(List<ListResult.Change> changes) {
            this.changes = changes;
        }
    }

    private final Sites sites;
    private final Buses buses;
    private final Meters meters;
    private final Profiles profiles;
    private final FileJobs jobs;
    private final Audit audit;
    private final Sql sql;
    private final EntityManager entities;

    MeterList(
            Sites sites,
            Buses buses,
            Meters meters,
            Profiles profiles,
            FileJobs jobs,
            Audit audit,
            Sql sql,
            EntityManager entities) {
        this.sites = sites;
        this.buses = buses;
        this.meters = meters;
        this.profiles = profiles;
        this.jobs = jobs;
        this.audit = audit;
        this.sql = sql;
        this.entities = entities;
    }

    public Table export(Reach reach) {
        List<Meter> shown = reach.meters().stream().map(reach::shown).toList();
        return new ListExport(new Directory(reach.sites(), reach.buses(), shown)).table();
    }

    public Job start(Answers answers, Request<ListResult> request) throws IOException {
        if (answers.siteId != null) {
            sites.get(answers.siteId);
        }
        return jobs.start(SUBJECT, request, answers.encoding, (tables, progress) -> {
            ListFile file = new ListFile(tables, answers.sheet);
            List<Line> lines = file.lines(answers.decimalMark);
            List<ListResult.Change> changes;
            try {
                changes = sql.inTransaction(() -> apply(lines, answers, request, progress));
            } catch (Rehearsed rehearsed) {
                changes = rehearsed.changes;
            }
            return new ListResult(lines.size(), request.dryRun(), changes, file.ignoredColumns());
        });
    }

    /** A dry run makes every edit too, so that it meets every rule of the inventory, and is then rolled back. */
    private List<ListResult.Change> apply(List<Line> lines, Answers answers, Request<?> request, Progress progress) {
        AtomicInteger steps = new AtomicInteger();
        List<ListResult.Change> changes = new ListEdit(sites, buses, meters, profiles.all(), answers.siteId, lines)
                .apply(() -> {
                    int step = steps.incrementAndGet();
                    if (step % STEPS_REMEMBERED == 0) {
                        entities.clear();
                    }
                    progress.report(step / (3.0 * lines.size()));
                });
        if (request.dryRun() || changes.isEmpty()) {
            throw new Rehearsed(changes);
        }
        audit.record(
                new Subject(SUBJECT, requireNonNullElse(request.file().name(), "")),
                Action.IMPORT,
                Message.of("meterList.audit", changes.size()));
        return changes;
    }

    static RuntimeException askForSite(List<Site> known, Line line) {
        List<Question.Choice> choices = known.stream()
                .map(site -> new Question.Choice(Long.toString(site.id()), Message.of("table.verbatim", site.name())))
                .toList();
        return known.isEmpty()
                ? line.fault(Column.SITE, Message.of("meterList.noSites"))
                : Question.ask("siteId", choices, "meterList.ask.site", line.number());
    }
}
