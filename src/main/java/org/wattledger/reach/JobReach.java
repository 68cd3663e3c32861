package org.wattledger.reach;

import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.wattledger.access.Role;
import org.wattledger.access.User;
import org.wattledger.database.Page;
import org.wattledger.job.Job;
import org.wattledger.job.Jobs;
import org.wattledger.message.Message;
import org.wattledger.message.Refusal;

/**
 * The jobs that a user may see. A limited user sees their own, and what Wattledger itself does on their meters. Somebody
 * else's import is not among them even on their own meter, since its result quotes a file that may be about others too.
 */
@Singleton
public final class JobReach {
    private static final Pattern ON_A_METER = Pattern.compile("meters/(\\d+)(/imports)?");
    private static final int SEARCHED_AT_ONCE = 500;

    private final Jobs jobs;
    private final Reaches reaches;

    JobReach(Jobs jobs, Reaches reaches) {
        this.jobs = jobs;
        this.reaches = reaches;
    }

    public Job get(User user, long id) {
        Job job = jobs.get(id);
        Reach reach = reaches.of(user);
        if (!sees(user, reach, job)) {
            throw Refusal.notFound("job.unknown", id);
        }
        return shown(reach, job);
    }

    /** As {@link Jobs#list}. */
    public Page<Job> list(User user, @Nullable String kind, @Nullable String subject, long fromId, int limit) {
        if (!user.limited()) {
            return jobs.list(kind, subject, fromId, limit);
        }
        Reach reach = reaches.of(user);
        List<Job> found = new ArrayList<>();
        String next = Long.toString(fromId);
        while (next != null && found.size() <= limit) {
            Page<Job> searched = jobs.list(kind, subject, Long.parseLong(next), SEARCHED_AT_ONCE);
            searched.items().stream().filter(job -> sees(user, reach, job)).forEach(found::add);
            next = searched.next();
        }
        return Page.of(found, limit, Job::id).map(job -> shown(reach, job));
    }

    /** The lowest role with which this user may stop the job. */
    public static Role toCancel(User user, Job job) {
        return own(user, job) ? Role.MANAGER : Role.ADMIN;
    }

    /** With its error as {@link Reach#told} tells it. */
    public static Job shown(Reach reach, Job job) {
        Message error = job.error();
        return error == null
                ? job
                : meterOf(job).map(id -> job.failing(reach.told(id, error))).orElse(job);
    }

    private static boolean sees(User user, Reach reach, Job job) {
        if (!user.limited()) {
            return true;
        }
        boolean own = own(user, job);
        return meterOf(job)
                .map(id -> reach.hasMeter(id) && (own || job.username() == null))
                .orElse(own && job.subject().startsWith("price-series/"));
    }

    /** A name can pass from a deleted user to a new one. */
    private static boolean own(User user, Job job) {
        return user.username().equals(job.username()) && !job.createdAt().isBefore(user.createdAt());
    }

    private static Optional<Long> meterOf(Job job) {
        Matcher subject = ON_A_METER.matcher(job.subject());
        return subject.matches() ? Optional.of(Long.valueOf(subject.group(1))) : Optional.empty();
    }
}
