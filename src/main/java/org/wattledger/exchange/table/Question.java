package org.wattledger.exchange.table;

import java.util.List;
import java.util.stream.Collectors;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.wattledger.message.Message;
import org.wattledger.message.Refusal;

/** What a file leaves open. {@code field} is the parameter that settles it, and each choice is a value for that. */
@Schema(name = "FileQuestion")
public record Question(String field, Message text, List<Choice> choices) {

    @Schema(name = "FileChoice")
    public record Choice(String value, Message label) {

        /** One that is shown as it is written. */
        public static Choice of(String value) {
            return new Choice(value, Message.of("table.verbatim", value));
        }
    }

    /** Ends the reading of a file until the question is answered. */
    public static final class Open extends RuntimeException {

        private final Question question;

        private Open(Question question) {
            super(question.refusal().getMessage());
            this.question = question;
        }

        public Question question() {
            return question;
        }
    }

    public static Open ask(String field, List<Choice> choices, String key, Object... arguments) {
        return new Open(new Question(field, Message.of(key, arguments), choices));
    }

    /** For a caller who cannot be asked. */
    public Refusal refusal() {
        String values = choices.stream().map(Choice::value).collect(Collectors.joining(", "));
        return Refusal.invalid(field, "table.question", text, values);
    }
}
