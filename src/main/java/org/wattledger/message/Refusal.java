package org.wattledger.message;

import org.jspecify.annotations.Nullable;

/** A request that cannot be carried out. It has changed nothing, unless its reason says so. The API and the forms show it to whoever asked. */
public final class Refusal extends RuntimeException {

    /** Each kind is one stable problem type of the API. */
    public enum Kind {
        INVALID,
        NOT_SIGNED_IN,
        FORBIDDEN,
        NOT_FOUND,
        CONFLICT,
        THROTTLED,
        UNAVAILABLE
    }

    private final Kind kind;
    private final @Nullable String field;
    private final Message reason;

    public Refusal(Kind kind, @Nullable String field, Message reason) {
        super(field == null ? reason.toString() : field + ": " + reason);
        this.kind = kind;
        this.field = field;
        this.reason = reason;
    }

    /** The field is named as the API names it; the message must read well under a form's field too. */
    public static Refusal invalid(String field, String key, Object... arguments) {
        return new Refusal(Kind.INVALID, field, Message.of(key, arguments));
    }

    public static Refusal notFound(String key, Object... arguments) {
        return new Refusal(Kind.NOT_FOUND, null, Message.of(key, arguments));
    }

    public static Refusal conflict(@Nullable String field, String key, Object... arguments) {
        return new Refusal(Kind.CONFLICT, field, Message.of(key, arguments));
    }

    /** For input as a whole, such as a file, in which no one field is at fault. */
    public static Refusal unusable(String key, Object... arguments) {
        return new Refusal(Kind.INVALID, null, Message.of(key, arguments));
    }

    public static Refusal notSignedIn(String key, Object... arguments) {
        return new Refusal(Kind.NOT_SIGNED_IN, null, Message.of(key, arguments));
    }

    public static Refusal forbidden(String key, Object... arguments) {
        return new Refusal(Kind.FORBIDDEN, null, Message.of(key, arguments));
    }

    public static Refusal throttled(String key, Object... arguments) {
        return new Refusal(Kind.THROTTLED, null, Message.of(key, arguments));
    }

    /** The request is sound, but something that it needs has failed: a meter, a server, the disk. */
    public static Refusal unavailable(String key, Object... arguments) {
        return unavailable(Message.of(key, arguments));
    }

    public static Refusal unavailable(Message reason) {
        return new Refusal(Kind.UNAVAILABLE, null, reason);
    }

    public Kind kind() {
        return kind;
    }

    public @Nullable String field() {
        return field;
    }

    public Message reason() {
        return reason;
    }
}
