package org.wattledger.polling;

import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.wattledger.modbus.Responder;
import org.wattledger.profile.BuiltInProfiles;
import org.wattledger.profile.Profile;
import org.wattledger.profile.Quantity;
import org.wattledger.profile.ReadingValues;

/**
 * Meters whose poll is three reads of one length, which is what lets a late reply pass for another. A register holds
 * its address plus the unit, and addresses from 1000 on are refused.
 */
final class ToyMeters implements Responder {

    record Heard(int unit, int function, int address, long nanoTime) {}

    static final Quantity VOLTAGE = Quantity.of("voltage.l1");
    static final Quantity CURRENT = Quantity.of("current.l1");
    static final Profile PROFILE = profile("{function: 3}");

    final Set<Integer> units = ConcurrentHashMap.newKeySet();
    final List<Heard> heard = new CopyOnWriteArrayList<>();

    ToyMeters(Integer... units) {
        this.units.addAll(List.of(units));
    }

    static Profile profile(String modbus) {
        return BuiltInProfiles.read("""
                id: toy
                name: Toy
                registers:
                  - {at: 100, type: u16, quantity: voltage.l1}
                  - {at: 300, type: u16, quantity: current.l1}
                  - {at: 500, type: u16, quantity: energy.active.import}
                recognise:
                  plausible: {voltage.l1: {min: 100, max: 109}}
                modbus:\s""" + modbus);
    }

    /** The meter's id is its unit. */
    static Assignment assignment(int unit, Profile profile, int seconds) {
        return new Assignment(unit, unit, profile, Map.of(), Duration.ofSeconds(seconds));
    }

    static ReadingValues valuesOf(long unit) {
        return ReadingValues.of(Map.of(
                VOLTAGE,
                BigDecimal.valueOf(100 + unit),
                CURRENT,
                BigDecimal.valueOf(300 + unit),
                Quantity.ACTIVE_IMPORT,
                BigDecimal.valueOf(500 + unit)));
    }

    @Override
    public byte[] answer(int unit, byte[] request) {
        int address = ByteBuffer.wrap(request).getChar(1);
        heard.add(new Heard(unit, request[0], address, System.nanoTime()));
        if (!units.contains(unit)) {
            return null;
        }
        if (address >= 1000) {
            return new byte[] {(byte) (request[0] | 0x80), 2};
        }
        if (request[0] != 3) {
            return Arrays.copyOf(request, 5);
        }
        int count = ByteBuffer.wrap(request).getChar(3);
        ByteBuffer reply = ByteBuffer.allocate(2 + 2 * count).put(request[0]).put((byte) (2 * count));
        for (int i = 0; i < count; i++) {
            reply.putChar((char) (address + i + unit));
        }
        return reply.array();
    }
}
