package org.wattledger.profile;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The requests to one meter: which comes next, and what to try instead when the meter refuses or ignores one. */
final class Conversation {

    private static final int ILLEGAL_VALUE = 3;
    private static final int DEVICE_FAILURE = 4;

    /** Bounds the time that one poll spends on finding out what a meter lacks. */
    private static final int REFUSALS_PER_POLL = 16;

    /** A failure that may be a passing one counts as a refusal once it has come this often in a row. */
    private static final int STRIKES = 3;

    private static final Duration FIRST_RETRY = Duration.ofMinutes(1);
    private static final Duration LAST_RETRY = Duration.ofMinutes(30);

    private final Planner planner;
    private final Replies replies;
    private final Deque<Request> queue = new ArrayDeque<>();
    private final IdentityHashMap<Batch, List<Request>> plans = new IdentityHashMap<>();
    private final Set<Block> proven = new HashSet<>();
    private final Map<Block, Integer> strikes = new HashMap<>();
    private final Map<Block, Long> lastChance = new HashMap<>();
    private Lessons lessons = new Lessons();
    private long polls;
    private boolean cutShort;
    private boolean resuming;
    private int refusals;
    private int revision;
    private @Nullable Block retried;
    private @Nullable Request retry;
    private Instant lastRetry = Instant.EPOCH;
    private Duration retryAfter = FIRST_RETRY;

    Conversation(Planner planner, Map<String, Fact> facts, Map<String, Object> options) {
        this.planner = planner;
        this.replies = new Replies(facts, options, this::unreadable);
    }

    Replies replies() {
        return replies;
    }

    boolean unreadable(Block block) {
        return lessons.unreadable(block);
    }

    /** Changes whenever what is unreadable may have changed. */
    int revision() {
        return revision;
    }

    void begin() {
        if (refusals == 0 && lessons.tidy()) {
            plans.clear();
        }
        polls++;
        resuming = cutShort;
        cutShort = false;
        refusals = 0;
        retry = null;
        queue.clear();
        replies.clear();
    }

    /** For another meter, or one whose settings have changed. */
    void forget() {
        lessons = new Lessons();
        plans.clear();
        proven.clear();
        strikes.clear();
        retryAfter = FIRST_RETRY;
        revision++;
    }

    void ask(Batch batch) {
        enqueue(lessons.none() ? batch.plan() : plans.computeIfAbsent(batch, key -> plan(key.parts())));
    }

    void ask(List<Block> parts) {
        enqueue(plan(parts));
    }

    /** After a poll that was cut short, the requests that have waited longest go first, so that none starves. */
    private void enqueue(List<Request> requests) {
        queue.addAll(requests);
        if (resuming) {
            List<Request> ordered = new ArrayList<>(queue);
            ordered.sort(Comparator.comparingLong(request -> lastChance.getOrDefault(request.block(), 0L)));
            queue.clear();
            queue.addAll(ordered);
        }
    }

    private List<Request> plan(List<Block> parts) {
        return planner.plan(parts.stream().filter(part -> !unreadable(part)).toList(), lessons::allows);
    }

    /** Now and then tries one unreadable register again, since a meter that is starting up may refuse anything. */
    void retryUnreadable(Instant now) {
        Block part = lessons.unreadableAfter(retried);
        if (part == null) {
            lastRetry = now;
        } else if (queue.isEmpty() || Duration.between(lastRetry, now).abs().compareTo(retryAfter) >= 0) {
            lastRetry = now;
            retryAfter = retryAfter.compareTo(LAST_RETRY) < 0 ? retryAfter.multipliedBy(2) : retryAfter;
            retried = part;
            retry = Request.of(List.of(part));
            queue.add(retry);
        }
    }

    @Nullable
    Block next() {
        while (!queue.isEmpty()) {
            Block block = queue.getFirst().block();
            if (replies.holding(block) == null && (refusals < REFUSALS_PER_POLL || proven.contains(block))) {
                return block;
            }
            queue.removeFirst();
        }
        return null;
    }

    void answered(int[] registers) {
        Request request = queue.removeFirst();
        replies.add(request.block(), registers);
        if (request.equals(retry)) {
            forget();
        } else if (lessons.answered(request.block())) {
            plans.clear();
        }
        proven.add(request.block());
        strikes.remove(request.block());
        lastChance.put(request.block(), polls);
    }

    /** Codes above 4 say that the meter is busy, and nothing about the request. */
    void refused(int exceptionCode) {
        Request request = queue.removeFirst();
        if (exceptionCode > DEVICE_FAILURE || request.equals(retry)) {
            return;
        }
        boolean doubtful = exceptionCode == DEVICE_FAILURE || proven.contains(request.block());
        if (!doubtful || struckOut(request)) {
            learn(request, exceptionCode == ILLEGAL_VALUE);
            List<Request> instead = plan(request.parts());
            for (int i = instead.size() - 1; i >= 0; i--) {
                queue.addFirst(instead.get(i));
            }
        }
    }

    /** Some meters ignore a request that they should refuse. That shows when they answer the others, and never it. */
    void interrupted() {
        Request request = queue.peekFirst();
        queue.clear();
        if (request != null && !request.equals(retry)) {
            cutShort = true;
            if (replies.isEmpty()) {
                lastChance.put(request.block(), polls);
            } else if (!proven.contains(request.block()) && struckOut(request)) {
                learn(request, false);
            }
        }
    }

    private boolean struckOut(Request request) {
        return strikes.merge(request.block(), 1, Integer::sum) >= STRIKES;
    }

    private void learn(Request request, boolean forLength) {
        lessons.refused(request, forLength);
        proven.remove(request.block());
        strikes.remove(request.block());
        lastChance.remove(request.block());
        plans.clear();
        refusals++;
        revision++;
    }
}
