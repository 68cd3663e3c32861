package org.wattledger.polling.command;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.wattledger.job.Progress;
import org.wattledger.message.Message;
import org.wattledger.profile.Argument;
import org.wattledger.profile.Order;
import org.wattledger.profile.Quantity;

/** Collects what a running command has done, and keeps its job's result up to date. */
final class Report {

    private final String command;
    private final Progress progress;
    private final List<CommandResult.Change> changes = new ArrayList<>();
    private final List<Message> verified = new ArrayList<>();
    private final List<Message> unverified = new ArrayList<>();
    private final List<Message> notes = new ArrayList<>();
    private final Map<String, BigDecimal> stored = new LinkedHashMap<>();

    Report(String command, Progress progress) {
        this.command = command;
        this.progress = progress;
    }

    void changed(Order.Setting setting, @Nullable Object before, boolean readBack) {
        Argument argument = setting.argument();
        Message label = argument.form().label();
        Message after = argument.show(setting.value());
        changes.add(new CommandResult.Change(argument.name(), before, setting.value(), readBack));
        (readBack ? verified : unverified)
                .add(
                        before == null
                                ? Message.of("command.done.set", label, after)
                                : Message.of("command.done.change", label, argument.show(before), after));
        progress.partialResult(result());
    }

    void stored(Map<Quantity, BigDecimal> values) {
        values.forEach((quantity, value) -> stored.put(quantity.name(), value));
        progress.partialResult(result());
    }

    void note(String key, Object... arguments) {
        notes.add(Message.of(key, arguments));
        progress.partialResult(result());
    }

    CommandResult result() {
        return new CommandResult(
                command,
                List.copyOf(changes),
                new LinkedHashMap<>(stored),
                Sentences.paragraph(sentences()).orElse(null));
    }

    List<Message> sentences() {
        List<Message> sentences = new ArrayList<>();
        if (!verified.isEmpty()) {
            sentences.add(Message.of("command.done.changed", Sentences.list(verified)));
        }
        if (!unverified.isEmpty()) {
            sentences.add(Message.of("command.done.unverified", Sentences.list(unverified)));
        }
        sentences.addAll(notes);
        return sentences;
    }
}
