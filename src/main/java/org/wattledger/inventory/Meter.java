package org.wattledger.inventory;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.wattledger.audit.Subject;

/**
 * A measuring point. It is polled (it has {@code polling}), virtual (it has terms), or else fed by pushes, imports and
 * manual readings. An archived meter keeps its history and takes no new readings.
 *
 * @param maxPowerW the most that its circuit can carry
 */
public record Meter(
        long id,
        long siteId,
        String name,
        MeterRole role,
        @Nullable Long parentId,
        @Nullable Polling polling,
        List<Term> terms,
        @Nullable BigDecimal contractPowerW,
        @Nullable BigDecimal maxPowerW,
        @Nullable Instant archivedAt) {

    /** Where a meter is reached, how it is read and how often. */
    public record Polling(long busId, int unitId, String profile, Duration interval, Map<String, Object> options) {}

    public boolean virtual() {
        return !terms.isEmpty();
    }

    public boolean archived() {
        return archivedAt != null;
    }

    /** Thousands go into sets at a time, and their ids tell them apart well enough. */
    @Override
    public int hashCode() {
        return Long.hashCode(id);
    }

    public MeterDraft draft() {
        MeterDraft draft = new MeterDraft();
        draft.name = name;
        draft.siteId = siteId;
        draft.role = role;
        draft.parentId = parentId;
        draft.contractPowerW = contractPowerW;
        draft.maxPowerW = maxPowerW;
        draft.archived = archived();
        if (polling != null) {
            draft.busId = polling.busId();
            draft.unitId = polling.unitId();
            draft.profile = polling.profile();
            draft.pollSeconds = Math.toIntExact(polling.interval().toSeconds());
            draft.options = polling.options();
        }
        if (virtual()) {
            draft.terms = terms.stream()
                    .map(term -> new MeterDraft.TermDraft(term.meterId(), term.factor()))
                    .toList();
        }
        return draft;
    }

    public Subject subject() {
        return Subject.of("meters", id, name);
    }
}
