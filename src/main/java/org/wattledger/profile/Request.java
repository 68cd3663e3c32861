package org.wattledger.profile;

import java.util.List;

/** A planned read, with the parts of it that are wanted: in order, and none of them divisible. */
record Request(Block block, List<Block> parts) {

    static Request of(List<Block> parts) {
        return new Request(parts.get(0).through(parts.get(parts.size() - 1)), List.copyOf(parts));
    }
}
