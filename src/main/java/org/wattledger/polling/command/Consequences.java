package org.wattledger.polling.command;

import static java.util.Objects.requireNonNull;

import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.wattledger.inventory.Meter;
import org.wattledger.message.Message;
import org.wattledger.message.Refusal;
import org.wattledger.profile.Effect;
import org.wattledger.profile.MeterClock;
import org.wattledger.profile.Order;
import org.wattledger.profile.Profiles;

/** Judges an order before anything is sent: whether it can be carried out, and what its sender has to confirm. */
@Singleton
final class Consequences {

    private final Profiles profiles;
    private final Relocations relocations;

    Consequences(Profiles profiles, Relocations relocations) {
        this.profiles = profiles;
        this.relocations = relocations;
    }

    /** Empty for an order that needs no confirmation. */
    Optional<Message> of(Station station, Order order) {
        relocations.checkFree(station, order);
        List<Message> sentences = new ArrayList<>();
        if (!order.erased().isEmpty()) {
            sentences.add(Message.of("command.will.erase", station.meter().name(), Sentences.list(order.losses())));
        }
        for (Effect effect : order.effects()) {
            Message sentence = switch (effect) {
                case ERASES_LOGS -> Message.of("command.will.erases-logs");
                case STOPS_LOGS -> Message.of("command.will.stops-logs");
                case CHANGES_SCALE -> Message.of("command.will.changes-scale");
                case SWITCHES_OUTPUT -> Message.of("command.will.switches-output");
                case RESTARTS -> Message.of("command.will.restarts");
                case CHANGES_LINE -> relocations.lineConsequence(station);
                case ERASES_COUNTERS, ERASES_STATISTICS, CHANGES_ADDRESS -> null;
            };
            Stream.ofNullable(sentence).forEach(sentences::add);
        }
        Stream.ofNullable(order.command().warning()).forEach(sentences::add);
        if (order.broadcast()) {
            station.neighbours().forEach(other -> checkUnderstands(other, order));
            String names = station.reachedBy(order).stream().map(Meter::name).collect(Collectors.joining(", "));
            sentences.add(Message.of("command.will.broadcast", station.bus().name(), names));
        }
        return Sentences.paragraph(sentences);
    }

    /** To another make, the clock's address may be that of any setting. */
    private void checkUnderstands(Meter other, Order order) {
        boolean same = profiles.find(requireNonNull(other.polling()).profile()).stream()
                .flatMap(profile -> profile.commands().all().stream())
                .anyMatch(command ->
                        Objects.equals(command.clock(), order.command().clock()));
        if (!same) {
            throw Refusal.conflict("arguments." + MeterClock.SCOPE, "command.broadcast.mixed", other.name());
        }
    }
}
