package org.wattledger.profile;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.wattledger.modbus.Transport;

/** Merges wanted registers into the cheapest set of requests that a meter allows. */
final class Planner {

    private final Dialect dialect;
    private final int limit;
    private final int requestCost;
    private final List<Block> crossable;

    /** A request may cross the {@code listed} registers and the dialect's readable ranges, and nothing else. */
    Planner(Dialect dialect, Transport transport, Stream<Block> listed) {
        this.dialect = dialect;
        this.limit = dialect.limit(transport);
        this.requestCost = dialect.requestCost(transport);
        this.crossable = merged(Stream.concat(listed.map(dialect::aligned), dialect.readable().stream()), true);
    }

    /** The wanted registers as the indivisible parts that {@link #plan} takes. */
    List<Block> parts(Stream<Block> wanted) {
        return merged(wanted.map(dialect::aligned), false);
    }

    private List<Block> merged(Stream<Block> blocks, boolean contiguous) {
        List<Block> merged = new ArrayList<>();
        for (Block block : blocks.sorted().toList()) {
            Block last = merged.isEmpty() ? null : merged.get(merged.size() - 1);
            if (last != null
                    && last.function() == block.function()
                    && (contiguous
                            ? block.address() <= last.end()
                            : block.address() < last.end()
                                    && last.through(block).count() <= limit)) {
                merged.set(merged.size() - 1, last.through(block));
            } else {
                merged.add(block);
            }
        }
        return List.copyOf(merged);
    }

    boolean crossable(Block block) {
        return crossable.stream().anyMatch(range -> range.contains(block));
    }

    List<Request> plan(List<Block> parts) {
        return plan(parts, block -> true);
    }

    /** A request of several parts must also pass {@code allowed}, which passes whatever lies within what it passes. */
    List<Request> plan(List<Block> parts, Predicate<Block> allowed) {
        // cost[n] is the least cost of reading the first n parts, and start[n] the first part of its last request.
        int[] cost = new int[parts.size() + 1];
        int[] start = new int[parts.size() + 1];
        for (int n = 1; n <= parts.size(); n++) {
            Block last = parts.get(n - 1);
            cost[n] = cost[n - 1] + requestCost + last.count();
            start[n] = n - 1;
            for (int first = n - 2; first >= 0 && parts.get(first).function() == last.function(); first--) {
                Block block = parts.get(first).through(last);
                if (block.count() > limit || !crossable(block) || !allowed.test(block)) {
                    break;
                }
                if (cost[first] + requestCost + block.count() < cost[n]) {
                    cost[n] = cost[first] + requestCost + block.count();
                    start[n] = first;
                }
            }
        }
        Deque<Request> requests = new ArrayDeque<>();
        for (int n = parts.size(); n > 0; n = start[n]) {
            requests.addFirst(Request.of(parts.subList(start[n], n)));
        }
        return List.copyOf(requests);
    }
}
