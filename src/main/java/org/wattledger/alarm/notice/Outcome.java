package org.wattledger.alarm.notice;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.wattledger.message.Message;

/**
 * How one attempt to deliver went.
 *
 * @param reached of a mail that failed, the addresses that got it all the same
 */
public record Outcome(@Nullable Message error, List<String> reached) {

    static final Outcome DELIVERED = new Outcome(null, List.of());

    private static final int LONGEST_CAUSE = 300;

    public static Outcome failed(String key, Object... arguments) {
        return new Outcome(Message.of(key, arguments), List.of());
    }

    public boolean delivered() {
        return error == null;
    }

    /** What the innermost cause that says anything says, on one line. */
    public static String cause(Throwable failure) {
        String text = failure.getClass().getSimpleName();
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            text = requireNonNullElse(cause.getMessage(), text);
        }
        String line = text.replaceAll("\\p{Cntrl}+", " ").strip();
        return line.substring(0, Math.min(line.length(), LONGEST_CAUSE));
    }
}
