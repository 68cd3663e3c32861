package org.wattledger.polling.command;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.wattledger.message.Message;
import org.wattledger.message.Refusal;
import org.wattledger.modbus.Endpoint;
import org.wattledger.polling.Contact;
import org.wattledger.profile.Argument;
import org.wattledger.profile.Block;
import org.wattledger.profile.Order;

/** Finds a meter again after its address or line settings were written, or after it was restarted. */
final class Pursuit {

    private static final int TRIES = 3;
    private static final int TRIES_AFTER_RESTART = 12;
    private static final Duration PAUSE = Duration.ofMillis(300);

    /** A meter may answer a last request between acknowledging its restart and going down. */
    private static final Duration GOING_DOWN = Duration.ofSeconds(1);

    private final Contact contact;
    private final Block probe;
    private Seat seat;
    private boolean beyondGateway;

    /** {@code probe} is any block that may be read. */
    Pursuit(Contact contact, Seat seat, Block probe) {
        this.contact = contact;
        this.seat = seat;
        this.probe = probe;
    }

    /** Where the meter is, or most probably is. */
    Seat seat() {
        return seat;
    }

    /** Whether the meter has taken line settings that its gateway does not have, and so is out of reach. */
    boolean beyondGateway() {
        return beyondGateway;
    }

    void checkFree(List<Order.Setting> settings) {
        int unit = seat.after(settings).unit();
        if (unit != seat.unit() && answersAt(new Seat(unit, seat.endpoint()))) {
            throw Refusal.conflict(null, "command.address.answers", unit);
        }
    }

    /** Goes on with the meter where these settings put it, or else fails with the contact wherever the meter answers. */
    void follow(List<Order.Setting> settings, Optional<Message> doubt, boolean restarted) {
        Seat next = seat.after(settings);
        boolean gateway = seat.endpoint() instanceof Endpoint.Network
                && settings.stream()
                        .map(setting -> setting.argument().sets())
                        .anyMatch(sets -> sets != null && sets != Argument.Sets.ADDRESS);
        int tries = restarted && !gateway ? TRIES_AFTER_RESTART : TRIES;
        for (int i = 0; i < tries; i++) {
            if (restarted || i > 0) {
                Registers.pause(i == 0 ? GOING_DOWN : PAUSE);
            }
            if (answersAt(next)) {
                moveTo(next);
                return;
            }
        }
        if (!next.equals(seat) && answersAt(seat)) {
            throw doubt.map(reason -> Refusal.unavailable("command.notMoved", reason))
                    .orElseGet(() -> Refusal.unavailable("command.stayed"));
        }
        if (doubt.isPresent() && (gateway || !next.equals(seat))) {
            throw Refusal.unavailable("command.lostUnsure");
        }
        boolean moved = !next.equals(seat);
        moveTo(next);
        beyondGateway = gateway;
        if (!gateway) {
            throw Refusal.unavailable(moved ? "command.lostContact" : "command.notBack");
        }
    }

    private boolean answersAt(Seat place) {
        return Registers.answers(contact.at(place.unit(), place.endpoint()), probe);
    }

    private void moveTo(Seat next) {
        seat = next;
        contact.moveTo(next.unit(), next.endpoint());
    }
}
