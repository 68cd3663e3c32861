package org.wattledger.polling.command;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.wattledger.message.Message;
import org.wattledger.message.Refusal;
import org.wattledger.profile.Block;
import org.wattledger.profile.Effect;
import org.wattledger.profile.Order;
import org.wattledger.profile.Write;
import org.wattledger.profile.Writing;

/** The writes of one command, from the password to the withdrawal of the write enable. */
final class WriteSequence {

    private static final int LOCK_TRIES = 3;

    private final Registers registers;
    private final Writing writing;
    private final Pursuit pursuit;
    private final Report report;

    WriteSequence(Registers registers, Writing writing, Pursuit pursuit, Report report) {
        this.registers = registers;
        this.writing = writing;
        this.pursuit = pursuit;
        this.report = report;
    }

    /** Opens the meter for {@code writes}, and closes it again whatever becomes of them. */
    void unlocked(Order order, Runnable writes) {
        Optional<Message> doubt = order.password().flatMap(password -> registers.write(password, true));
        if (!writing.allows(registers::read)) {
            throw doubt.map(reason -> Refusal.unavailable("command.unanswered", reason))
                    .orElseGet(() -> Refusal.conflict(
                            null, order.password().isPresent() ? "command.wrongPassword" : "command.locked"));
        }
        try {
            writing.unlock().forEach(registers::insist);
            writes.run();
        } catch (RuntimeException failure) {
            lock().ifPresent(reason -> report.note("command.stillUnlocked", reason));
            throw failure;
        }
        lock().ifPresent(reason -> {
            throw Refusal.unavailable("command.stillUnlocked", reason);
        });
    }

    /** Writes those settings that differ, register by register, and reads each back. */
    void set(List<Order.Setting> settings, Map<String, Object> present, boolean restarts) {
        Map<Block, List<Order.Setting>> byBlock = settings.stream()
                .collect(Collectors.groupingBy(
                        setting -> setting.write().block(), LinkedHashMap::new, Collectors.toList()));
        byBlock.forEach((block, together) -> {
            int[] words = registers.read(block);
            List<Order.Setting> differing = new ArrayList<>();
            for (Order.Setting setting : together) {
                if (!setting.write().heldBy(words)) {
                    differing.add(setting);
                    words = setting.write().over(words);
                }
            }
            if (!differing.isEmpty()) {
                Optional<Message> doubt = registers.write(block.address(), words, false);
                if (!restarts
                        && differing.stream()
                                .anyMatch(setting -> setting.argument().sets() != null)) {
                    pursuit.follow(differing, doubt, false);
                }
                if (!pursuit.beyondGateway()) {
                    readBack(differing, doubt);
                }
                differing.forEach(setting ->
                        report.changed(setting, present.get(setting.argument().name()), !pursuit.beyondGateway()));
            }
        });
    }

    /** A write that goes unanswered ends the command, unless it is the last and the counters show that it arrived. */
    void act(List<Write> actions, BooleanSupplier checkReset) {
        if (actions.isEmpty()) {
            return;
        }
        actions.subList(0, actions.size() - 1).forEach(registers::insist);
        Optional<Message> doubt = registers.write(actions.get(actions.size() - 1), false);
        if (checkReset.getAsBoolean()) {
            report.note("command.done.reset");
        } else if (doubt.isPresent()) {
            throw Refusal.unavailable("command.unanswered", doubt.get());
        } else {
            report.note("command.done.acknowledged");
        }
    }

    /** Makes what was set last, and restarts the meter if the command does. */
    void conclude(Order order) {
        if (order.command().clock() != null || !order.settings().isEmpty()) {
            writing.save().forEach(registers::insist);
        }
        if (order.effects().contains(Effect.RESTARTS)) {
            restart(order.settings());
        }
    }

    /** The last write may go unanswered, since the meter is then going down. */
    private void restart(List<Order.Setting> settings) {
        List<Write> writes = writing.restart();
        writes.subList(0, writes.size() - 1).forEach(registers::insist);
        Optional<Message> doubt = registers.write(writes.get(writes.size() - 1), false);
        pursuit.follow(settings, doubt, true);
        if (!pursuit.beyondGateway()) {
            readBack(settings, Optional.empty());
            report.note(doubt.isEmpty() ? "command.done.restarted" : "command.done.restartUnsure");
        }
    }

    private void readBack(List<Order.Setting> settings, Optional<Message> doubt) {
        Map<Block, int[]> held = new HashMap<>();
        for (Order.Setting setting : settings) {
            Message label = setting.argument().form().label();
            Message value = setting.argument().show(setting.value());
            int[] words;
            try {
                words = held.computeIfAbsent(setting.write().block(), registers::read);
            } catch (Refusal silence) {
                throw Refusal.unavailable("command.notReadBack", label, value, silence.reason());
            }
            if (!setting.write().heldBy(words)) {
                throw doubt.map(reason -> Refusal.unavailable("command.notTaken", label, value, reason))
                        .orElseGet(() -> Refusal.unavailable("command.notKept", label, value));
            }
        }
    }

    /** Returns why the meter may still be open. */
    private Optional<Message> lock() {
        try {
            return pursuit.beyondGateway()
                    ? Optional.empty()
                    : writing.lock().stream()
                            .map(this::lock)
                            .flatMap(Optional::stream)
                            .reduce((first, later) -> first);
        } catch (Refusal failure) {
            return Optional.of(failure.reason());
        }
    }

    /** It is sent again only when the meter is seen to be still open. */
    private Optional<Message> lock(Write lock) {
        for (int tries = 1; ; tries++) {
            Optional<Message> doubt = registers.write(lock, false);
            if (doubt.isEmpty() || lock.heldBy(registers.read(lock.block()))) {
                return Optional.empty();
            }
            if (tries == LOCK_TRIES) {
                return doubt;
            }
        }
    }
}
