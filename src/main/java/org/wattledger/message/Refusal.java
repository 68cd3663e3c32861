package org.wattledger.message;

import org.jspecify.annotations.Nullable;

/** A request that cannot be carried out and has changed nothing. The API and the forms show it to whoever asked. */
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
