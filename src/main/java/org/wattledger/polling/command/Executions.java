package org.wattledger.polling.command;

import jakarta.enterprise.inject.Instance;
import jakarta.inject.Singleton;
import java.math.BigDecimal;
import java.time.Clock;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.wattledger.inventory.Meter;
import org.wattledger.job.Progress;
import org.wattledger.node.Turns;
import org.wattledger.polling.Contact;
import org.wattledger.profile.Block;
import org.wattledger.profile.Command;
import org.wattledger.profile.Effect;
import org.wattledger.profile.Order;
import org.wattledger.profile.Quantity;

/** Carries out an order that has been checked and confirmed. */
@Singleton
final class Executions {

    private final Instance<CommandGuard> guards;
    private final CounterKeeper counters;
    private final Relocations relocations;
    private final Turns turns;
    private final Clock clock;

    Executions(
            Instance<CommandGuard> guards, CounterKeeper counters, Relocations relocations, Turns turns, Clock clock) {
        this.guards = guards;
        this.counters = counters;
        this.relocations = relocations;
        this.turns = turns;
        this.clock = clock;
    }

    void carryOut(Station station, Order order, Contact contact, Progress progress, Report report) {
        Command command = order.command();
        if (command.echoes() > 0) {
            Echoes.run(contact.conversation(), command.echoes(), progress, report);
            return;
        }
        Registers registers =
                new Registers(contact, station.profile().commands().writing());
        Function<Block, Optional<int[]>> once = registers.once();
        Map<String, Object> present = command.present(once);
        order.checkAgainst(present);
        boolean changes = order.settings().stream()
                .anyMatch(setting -> once.apply(setting.write().block())
                        .filter(setting.write()::heldBy)
                        .isEmpty());
        if (!changes && !order.settings().isEmpty() && !moves(station, order)) {
            report.note("command.done.nothing");
            return;
        }
        for (Meter meter : station.reachedBy(order)) {
            guards.forEach(guard -> guard.beforeWriting(meter, order.effects(), progress));
        }
        // Two commands must not give away the same address, or change a line under each other.
        turns.take("commands on bus " + station.bus().id(), progress::checkCancelled, () -> {
            Pursuit pursuit = new Pursuit(contact, Relocations.seatOf(station), probe(order));
            pursuit.checkFree(order.settings());
            contact.holdPolls();
            Map<Quantity, BigDecimal> stored = counters.store(station, order, contact);
            report.stored(stored);
            // From here on, stopping could leave the meter half set.
            progress.checkCancelled();
            WriteSequence sequence =
                    new WriteSequence(registers, station.profile().commands().writing(), pursuit, report);
            try {
                sequence.unlocked(order, () -> {
                    sequence.set(
                            order.settingsFrom(present),
                            present,
                            order.effects().contains(Effect.RESTARTS));
                    Optional.ofNullable(command.clock())
                            .ifPresent(at ->
                                    new ClockSetting(station, order, at, clock).carryOut(contact, registers, report));
                    sequence.act(order.actions(), () -> counters.checkReset(station, order, contact, stored));
                    sequence.conclude(order);
                });
            } finally {
                relocations.record(station, pursuit, report);
            }
        });
    }

    /** A meter can hold an address that it does not use yet, after a command that failed before its restart. */
    private static boolean moves(Station station, Order order) {
        Seat seat = Relocations.seatOf(station);
        return order.effects().contains(Effect.RESTARTS)
                && !seat.after(order.settings()).equals(seat);
    }

    /** Even a refusal shows that the meter is there, so any read will do. */
    private static Block probe(Order order) {
        return order.settings().stream()
                .map(setting -> setting.write().block())
                .findFirst()
                .orElse(new Block(3, 0, 2));
    }
}
