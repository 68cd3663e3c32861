package org.wattledger.modbus;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The requests to which one unit may still reply. An RTU or ASCII reply does not say which registers it holds, so one
 * that comes very late, or twice, looks like the reply to any later read of the same length. A unit answers in order,
 * though: each reply settles at least the oldest request that it fits, and all before that one.
 */
final class Unanswered {

    private static final int PATIENCE_IN_TIMEOUTS = 10;
    private static final int MAX_REQUESTS = 8;

    private final List<Request> requests = new ArrayList<>();
    private long doubtUntil;
    private @Nullable Request lastRequest;
    private byte[] lastReply = new byte[0];

    void sent(Request request, long now) {
        if (requests.isEmpty() || now - doubtUntil > 0) {
            requests.clear();
            doubtUntil = now;
        } else if (requests.size() == MAX_REQUESTS) {
            requests.remove(0);
        }
        requests.add(request);
    }

    /** The latest request ended without its reply. */
    void missed(long now, long timeoutNanos) {
        doubtUntil = now + PATIENCE_IN_TIMEOUTS * timeoutNanos;
    }

    /** Takes a reply that fits the latest request, and says whether it can be no other's. */
    boolean believes(byte[] reply, long now, long timeoutNanos) {
        Request latest = requests.get(requests.size() - 1);
        boolean maybeDoubled = latest.repeatable() && !latest.equals(lastRequest) && Arrays.equals(reply, lastReply);
        lastRequest = latest;
        lastReply = reply;
        if (maybeDoubled) {
            if (now + timeoutNanos - doubtUntil > 0) {
                doubtUntil = now + timeoutNanos;
            }
            return false;
        }
        int oldest = -1;
        boolean certain = true;
        for (int i = requests.size() - 1; i >= 0; i--) {
            if (requests.get(i).fits(reply)) {
                oldest = i;
                certain &= requests.get(i).equals(latest);
            }
        }
        requests.subList(0, oldest + 1).clear();
        return certain;
    }
}
