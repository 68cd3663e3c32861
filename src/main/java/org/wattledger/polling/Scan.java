package org.wattledger.polling;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ObjDoubleConsumer;
import org.jspecify.annotations.Nullable;
import org.wattledger.message.Refusal;
import org.wattledger.modbus.Endpoint;
import org.wattledger.modbus.ModbusException;
import org.wattledger.modbus.Transport;
import org.wattledger.polling.ScanResult.Found;
import org.wattledger.profile.Block;
import org.wattledger.profile.Profile;
import org.wattledger.profile.Recognition;

/** One search of a bus for meters. It only reads, and asks an address that stays silent once. */
final class Scan {

    /** An address that nobody gives a meter by chance. */
    private static final int UNLIKELY_UNIT = 231;

    private final Master master;
    private final ScanPlan plan;
    private final List<Profile> profiles;
    private final ObjDoubleConsumer<ScanResult> progress;
    private final List<Found> found = new ArrayList<>();
    private final Set<Integer> garbled = new TreeSet<>();
    private int asked;

    /** Progress hears of the result so far and the share done before each request, and may end the scan by throwing. */
    Scan(Master master, ScanPlan plan, List<Profile> profiles, ObjDoubleConsumer<ScanResult> progress) {
        this.master = master;
        this.plan = plan;
        this.profiles = profiles;
        this.progress = progress;
    }

    ScanResult run() {
        for (Endpoint settings : plan.settings()) {
            for (int unit = plan.fromUnit(); unit <= plan.toUnit(); unit++, asked++) {
                Found answer = ask(settings, unit);
                if (answer == null) {
                    continue;
                }
                garbled.remove(unit);
                if (found.stream().noneMatch(earlier -> sameMeter(earlier, answer))) {
                    found.add(answer);
                }
                if (answersAnyUnit(settings)) {
                    return new ScanResult(List.of(found.get(0)), List.of(), true);
                }
            }
        }
        return result();
    }

    /** A UART that does not check parity answers under more than one setting. */
    private static boolean sameMeter(Found one, Found other) {
        return one.unitId() == other.unitId() && Objects.equals(one.profile(), other.profile());
    }

    /** Many meters that speak Modbus TCP themselves ignore the unit. Adding each would count the energy many times. */
    private boolean answersAnyUnit(Endpoint settings) {
        boolean suspect = settings.transport() == Transport.TCP
                && asked == 1
                && found.size() == 2
                && Objects.equals(found.get(0).profile(), found.get(1).profile());
        if (!suspect) {
            return false;
        }
        // Behind a gateway, two like meters may well be the first two; a third, far away, settles it.
        int far = Math.abs(plan.fromUnit() - UNLIKELY_UNIT) > 10 ? UNLIKELY_UNIT : UNLIKELY_UNIT / 2;
        Found answer = ask(settings, far);
        garbled.remove(far);
        return answer != null && Objects.equals(answer.profile(), found.get(0).profile());
    }

    private @Nullable Found ask(Endpoint settings, int unit) {
        var recognition = new Recognition(profiles, settings.transport());
        boolean own = settings.equals(master.endpoint());
        var target = new Target(unit, recognition.pacing(), own ? null : settings, plan.timeout());
        boolean present = false;
        try (var conversation = new Conversation(master, target)) {
            for (Block block = recognition.next(); block != null; block = recognition.next()) {
                progress.accept(
                        result(),
                        (double) asked / (plan.units() * plan.settings().size()));
                try {
                    recognition.answered(conversation.read(block));
                } catch (ModbusException e) {
                    if (e.failure().fromUnit()) {
                        recognition.refused(e.code());
                    } else if (goesOn(e, unit, present)) {
                        recognition.interrupted();
                    } else {
                        return null;
                    }
                }
                present = true;
            }
        }
        String profile = recognition.result().map(Profile::id).orElse(null);
        boolean searching = !own || plan.settings().size() > 1;
        return searching && settings instanceof Endpoint.Serial serial
                ? new Found(unit, profile, serial.baud(), serial.parity())
                : new Found(unit, profile, null, null);
    }

    private boolean goesOn(ModbusException e, int unit, boolean present) {
        switch (e.failure()) {
            case UNREACHABLE, NOISE, ECHO -> throw Refusal.unavailable(e.reason());
            case CORRUPT, CUT -> {
                if (found.stream().noneMatch(earlier -> earlier.unitId() == unit)) {
                    garbled.add(unit);
                }
            }
            default -> {}
        }
        return present;
    }

    private ScanResult result() {
        return new ScanResult(List.copyOf(found), List.copyOf(garbled), false);
    }
}
