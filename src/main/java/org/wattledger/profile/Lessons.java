package org.wattledger.profile;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What one meter's refusals have taught. A refusal does not say whether a request was too long, crossed a hole or held
 * a register that the meter lacks; halving finds out.
 */
final class Lessons {

    /** No later request may have registers on both sides of {@code address}. */
    private record Cut(Block refused, int address) {

        boolean crossedBy(Block block) {
            return block.function() == refused.function() && block.address() < address && address < block.end();
        }
    }

    private final List<Cut> cuts = new ArrayList<>();
    private final List<Block> tooLong = new ArrayList<>();
    private final NavigableSet<Block> unreadable = new TreeSet<>();
    private int longestAnswered;
    private int limit = Block.MAX_COUNT;
    private boolean untidy;

    boolean none() {
        return cuts.isEmpty() && tooLong.isEmpty() && unreadable.isEmpty();
    }

    boolean allows(Block block) {
        return block.count() <= limit
                && cuts.stream().noneMatch(cut -> cut.crossedBy(block))
                && unreadable.stream().noneMatch(block::contains);
    }

    boolean unreadable(Block block) {
        return !unreadable.isEmpty() && unreadable.stream().anyMatch(part -> part.contains(block));
    }

    /** The unreadable part after the given one, going round; null when there is none. */
    @Nullable
    Block unreadableAfter(@Nullable Block previous) {
        Block next = previous == null ? null : unreadable.higher(previous);
        return next != null || unreadable.isEmpty() ? next : unreadable.first();
    }

    /** Returns whether plans should be made anew. */
    boolean answered(Block block) {
        if (block.count() <= longestAnswered) {
            return false;
        }
        longestAnswered = block.count();
        return updateLimit();
    }

    /** With {@code forLength}, the meter's exception code blames the count rather than the address. */
    void refused(Request request, boolean forLength) {
        if (request.parts().size() == 1) {
            unreadable.add(request.block());
            untidy = true;
        } else if (forLength && request.block().count() > longestAnswered) {
            tooLong.add(request.block());
            updateLimit();
        } else {
            cuts.add(new Cut(request.block(), middle(request)));
        }
    }

    /** A gap between parts is the likeliest cause, so the cut goes through one where there is any. */
    private static int middle(Request request) {
        List<Block> parts = request.parts();
        int centre = request.block().address() + request.block().count() / 2;
        int chosen = IntStream.range(1, parts.size())
                .boxed()
                .min(Comparator.<Integer, Boolean>comparing(
                                i -> parts.get(i - 1).end() >= parts.get(i).address())
                        .thenComparingInt(i -> Math.abs(parts.get(i).address() - centre)))
                .orElseThrow();
        return parts.get(chosen).address();
    }

    /** Halfway between what went and what did not, so that the meter's true limit is found in a few polls. */
    private boolean updateLimit() {
        int before = limit;
        limit = tooLong.stream()
                .mapToInt(Block::count)
                .filter(count -> count > longestAnswered)
                .map(count -> (count + longestAnswered) / 2)
                .min()
                .orElse(Block.MAX_COUNT);
        return limit != before;
    }

    /** Drops the splits that an unreadable register has since explained. Returns whether there were any to look at. */
    boolean tidy() {
        if (!untidy) {
            return false;
        }
        untidy = false;
        cuts.removeIf(cut -> unreadable.stream().anyMatch(cut.refused::contains));
        tooLong.removeIf(block -> unreadable.stream().anyMatch(block::contains));
        updateLimit();
        return true;
    }
}
