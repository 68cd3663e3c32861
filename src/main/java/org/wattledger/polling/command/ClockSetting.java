package org.wattledger.polling.command;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.wattledger.inventory.Meter;
import org.wattledger.message.Message;
import org.wattledger.message.Refusal;
import org.wattledger.modbus.ModbusException;
import org.wattledger.modbus.Request;
import org.wattledger.polling.Contact;
import org.wattledger.profile.MeterClock;
import org.wattledger.profile.Order;

/** Sets a meter's clock, or by broadcast those of a whole bus, and reads each back. */
record ClockSetting(Station station, Order order, MeterClock meterClock, Clock clock) {

    /** A meter's clock has whole seconds, and takes a moment to follow a write. */
    private static final Duration TOLERANCE = Duration.ofSeconds(2);

    private static final int WORDS_IN_A_WRITE = 2;

    static String show(LocalDateTime time) {
        return time.format(DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT));
    }

    void carryOut(Contact contact, Registers registers, Report report) {
        Instant start = clock.instant();
        LocalDateTime set =
                order.zone().wallTime(start.plusMillis(500).truncatedTo(ChronoUnit.SECONDS), station.zone());
        write(contact, registers, meterClock.encode(set));
        List<Message> faults = new ArrayList<>();
        for (Meter meter : station.reachedBy(order)) {
            try {
                int[] words = contact.at(Station.unitOf(meter), station.bus().endpoint())
                        .read(meterClock.block());
                LocalDateTime latest =
                        set.plus(Duration.between(start, clock.instant())).plus(TOLERANCE);
                LocalDateTime shown = meterClock.decode(words).orElse(null);
                if (shown == null || shown.isBefore(set.minus(TOLERANCE)) || shown.isAfter(latest)) {
                    faults.add(Message.of(
                            "command.clock.wrong",
                            meter.name(),
                            show(set),
                            shown == null ? Message.of("command.clock.invalid") : show(shown)));
                } else {
                    report.note("command.done.clock", meter.name(), show(shown));
                }
            } catch (ModbusException e) {
                faults.add(Message.of("command.clock.unread", meter.name(), e.reason()));
            }
        }
        Sentences.paragraph(faults).ifPresent(reason -> {
            throw Refusal.unavailable(reason);
        });
    }

    /** Whether a write that went unanswered has arrived shows when the clock is read back. */
    private void write(Contact contact, Registers registers, int[] words) {
        for (int i = 0; i < words.length; i += WORDS_IN_A_WRITE) {
            int address = meterClock.block().address() + i;
            int[] part = Arrays.copyOfRange(words, i, i + WORDS_IN_A_WRITE);
            if (order.broadcast()) {
                try {
                    contact.conversation().broadcast(Request.writeRegisters(address, part));
                } catch (ModbusException e) {
                    throw Refusal.unavailable(e.reason());
                }
            } else {
                registers.write(address, part, false);
            }
        }
    }
}
