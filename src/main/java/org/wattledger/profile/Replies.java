package org.wattledger.profile;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** What a meter has answered in one poll. A number is taken from a single reply, so that it cannot be torn. */
final class Replies implements Variables {

    static final class Reply {
        private final Block block;
        private final int[] registers;

        private Reply(Block block, int[] registers) {
            this.block = block;
            this.registers = registers;
        }

        int[] registers() {
            return registers;
        }

        int offset(Block part) {
            return part.address() - block.address();
        }
    }

    private final Map<String, Fact> facts;
    private final Map<String, Object> options;
    private final Predicate<Block> unreadable;
    private final List<Reply> replies = new ArrayList<>();

    Replies(Map<String, Fact> facts, Map<String, Object> options, Predicate<Block> unreadable) {
        this.facts = facts;
        this.options = options;
        this.unreadable = unreadable;
    }

    void add(Block block, int[] registers) {
        if (registers.length != block.count()) {
            throw new IllegalArgumentException(registers.length + " registers in reply to " + block);
        }
        replies.add(new Reply(block, registers));
    }

    void clear() {
        replies.clear();
    }

    boolean isEmpty() {
        return replies.isEmpty();
    }

    @Nullable
    Reply holding(Block block) {
        for (int i = 0; i < replies.size(); i++) {
            if (replies.get(i).block.contains(block)) {
                return replies.get(i);
            }
        }
        return null;
    }

    /** Whether nothing more is to be learnt of these registers: they were read, or the meter does not have them. */
    boolean settled(Block block) {
        return holding(block) != null || unreadable.test(block);
    }

    /** An option, or a fact as this very poll read it. */
    @Override
    public @Nullable Object value(String name) {
        Fact fact = facts.get(name);
        return fact == null ? options.get(name) : fact.decode(this);
    }
}
