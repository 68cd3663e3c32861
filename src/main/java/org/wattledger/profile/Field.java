package org.wattledger.profile;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** A number at its place in a meter. */
record Field(Block at, Coding coding) {

    @Nullable
    BigDecimal decode(Replies replies) {
        Replies.Reply reply = replies.holding(at);
        return reply == null ? null : coding.decode(reply.registers(), reply.offset(at));
    }
}
