package org.wattledger.report;

import static java.util.Objects.requireNonNullElse;

import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.YearMonth;
import java.util.List;
import java.util.function.Consumer;
import org.wattledger.alarm.notice.Addresses;
import org.wattledger.audit.Audit;
import org.wattledger.audit.Subject;
import org.wattledger.database.Sql;
import org.wattledger.inventory.SiteDeleting;
import org.wattledger.inventory.Sites;
import org.wattledger.message.Check;
import org.wattledger.message.Language;
import org.wattledger.message.Refusal;
import org.wattledger.reach.Reach;

/** Keeps the schedules. One is in a user's reach when the whole of its site is. */
@Singleton
public final class ReportSchedules {

    private final Sql sql;
    private final Sites sites;
    private final Audit audit;
    private final Clock clock;

    ReportSchedules(Sql sql, Sites sites, Audit audit, Clock clock) {
        this.sql = sql;
        this.sites = sites;
        this.audit = audit;
        this.clock = clock;
    }

    /** In order of id. */
    public List<ReportSchedule> all(Reach reach) {
        return sql.list("SELECT * FROM report_schedule ORDER BY id", ReportSchedule::read).stream()
                .filter(schedule -> reach.hasWholeSite(schedule.siteId()))
                .toList();
    }

    public ReportSchedule get(Reach reach, long id) {
        return sql.first("SELECT * FROM report_schedule WHERE id = ?", ReportSchedule::read, id)
                .filter(schedule -> reach.hasWholeSite(schedule.siteId()))
                .orElseThrow(() -> Refusal.notFound("report.schedule.unknown", id));
    }

    public ReportSchedule create(Reach reach, ReportSchedule.Draft draft) {
        long siteId = Check.required("siteId", draft.siteId);
        if (reach.findSite(siteId).isEmpty() || !reach.hasWholeSite(siteId)) {
            throw Refusal.invalid("siteId", "inventory.site.unknown", siteId);
        }
        return sql.inTransaction(() -> {
            ReportSchedule made = save(
                    "INSERT INTO report_schedule (recipients, day, language, enabled, first_month, site_id) VALUES (?, ?, ?, ?, ?, ?) RETURNING *",
                    draft,
                    nextMonth(siteId, draft),
                    siteId);
            audit.changed(subject(made), null, made.draft());
            return made;
        });
    }

    /** Mail that is waiting goes to the new recipients, or is dropped when the schedule is switched off. */
    public ReportSchedule update(Reach reach, long id, Consumer<ReportSchedule.Draft> edit) {
        return sql.inTransaction(() -> {
            ReportSchedule before = forEdit(reach, id);
            ReportSchedule.Draft draft = before.draft();
            edit.accept(draft);
            if (Check.required("siteId", draft.siteId) != before.siteId()) {
                throw Refusal.invalid("siteId", "report.schedule.siteIsFixed");
            }
            YearMonth next = nextMonth(before.siteId(), draft);
            ReportSchedule after = save(
                    "UPDATE report_schedule SET (recipients, day, language, enabled, first_month) = (?, ?, ?, ?, ?) WHERE id = ? RETURNING *",
                    draft,
                    before.enabled() && before.firstMonth().isBefore(next) ? before.firstMonth() : next,
                    id);
            if (!after.enabled()) {
                sql.update("DELETE FROM report_mail WHERE schedule_id = ? AND scheduled AND state = 'PENDING'", id);
            }
            audit.changed(subject(after), before.draft(), after.draft());
            return after;
        });
    }

    /** With the log of its mail. */
    public void delete(Reach reach, long id) {
        sql.transaction(() -> delete(forEdit(reach, id)));
    }

    void deleteOfSite(@Observes SiteDeleting site) {
        sql.list(
                        "SELECT * FROM report_schedule WHERE site_id = ? ORDER BY id FOR UPDATE",
                        ReportSchedule::read,
                        site.siteId())
                .forEach(this::delete);
    }

    private void delete(ReportSchedule schedule) {
        audit.changed(subject(schedule), schedule.draft(), null);
        sql.update("DELETE FROM report_schedule WHERE id = ?", schedule.id());
    }

    Subject subject(ReportSchedule schedule) {
        return Subject.of(
                "report-schedules", schedule.id(), sites.get(schedule.siteId()).name());
    }

    private ReportSchedule forEdit(Reach reach, long id) {
        sql.lock("report schedule " + id);
        return get(reach, id);
    }

    private YearMonth nextMonth(long siteId, ReportSchedule.Draft draft) {
        return ReportSchedule.nextMonth(
                day(draft), clock.instant().atZone(sites.get(siteId).timeZone()));
    }

    private static int day(ReportSchedule.Draft draft) {
        return Check.range("day", requireNonNullElse(draft.day, ReportSchedule.USUAL_DAY), 1, ReportSchedule.LAST_DAY);
    }

    private ReportSchedule save(String statement, ReportSchedule.Draft draft, YearMonth firstMonth, long key) {
        return sql.first(
                        statement,
                        ReportSchedule::read,
                        Addresses.recipients(draft.recipients),
                        day(draft),
                        requireNonNullElse(draft.language, Language.EN),
                        requireNonNullElse(draft.enabled, true),
                        firstMonth.atDay(1),
                        key)
                .orElseThrow();
    }
}
