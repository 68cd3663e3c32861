package org.wattledger.modbus;

import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;

/** What a {@link TestLine} does with a reply in place of delivering it. */
@FunctionalInterface
public interface Fault {

    Fault NONE = reply -> reply.send(reply.frame());

    /** The meter carries out the request, and its reply is lost. */
    Fault LOST = reply -> {};

    Fault CUT = reply -> reply.send(Arrays.copyOf(reply.frame(), reply.frame().length - 3));

    /** One bit flips: in the data where a checksum guards it, and in the header on TCP, which has none. */
    Fault CORRUPT = reply -> {
        byte[] frame = reply.frame();
        int at = switch (reply.transport()) {
            case TCP -> 3;
            case RTU, RTU_OVER_TCP -> frame.length - 3;
            case ASCII -> frame.length - 5;
        };
        frame[at] ^= 1;
        reply.send(frame);
    };

    Fault FRAGMENTED = reply -> {
        for (byte part : reply.frame()) {
            reply.send(new byte[] {part});
            reply.pause(Duration.ofNanos(300_000));
        }
    };

    /** Another unit answers, with other data. */
    Fault FOREIGN = reply -> reply.send(reply.frameOf(reply.unit() + 1, reply.otherData()));

    /** The other read function answers, with other data. */
    Fault WRONG_FUNCTION = reply -> {
        byte[] pdu = reply.otherData();
        pdu[0] ^= 7;
        reply.send(reply.frameOf(reply.unit(), pdu));
    };

    /** A valid frame with one register too few. */
    Fault SHORT = reply -> {
        byte[] pdu = Arrays.copyOf(reply.otherData(), reply.pdu().length - 2);
        pdu[1] = (byte) (pdu[1] - 2);
        reply.send(reply.frameOf(reply.unit(), pdu));
    };

    /** The reply comes again when the next request has been sent. */
    Fault DOUBLED = reply -> {
        reply.send(reply.frame());
        reply.sendAfterNextRequest(reply.frame());
    };

    /** The reply comes only when the next request has been sent, however long that takes. */
    Fault OVERTAKEN = reply -> reply.sendAfterNextRequest(reply.frame());

    static Fault late(Duration delay) {
        return reply -> {
            reply.pause(delay);
            reply.send(reply.frame());
        };
    }

    void apply(TestLine.Reply reply) throws IOException;
}
