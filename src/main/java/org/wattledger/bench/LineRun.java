package org.wattledger.bench;

import jakarta.inject.Singleton;
import java.util.List;
import org.wattledger.inventory.Site;
import org.wattledger.modbus.Transport;

/** Asks more of two RS-485 lines than they can carry, one of them with meters that need pauses. */
@Singleton
final class LineRun {

    private static final int BAUD = 19_200;
    private static final int UNITS = 20;

    private record Line(int sameUnitMs, int otherUnitMs, int port) {}

    private final Rig rig;

    LineRun(Rig rig) {
        this.rig = rig;
    }

    /** Returns whether every pause was kept. */
    boolean run(RemoteBank bank, int seconds) {
        Site site = rig.site();
        List<Line> lines = List.of(new Line(0, 0, bank.open(BAUD, 0, 0)), new Line(150, 15, bank.open(BAUD, 150, 15)));
        lines.forEach(line -> rig.onBus(
                site,
                Transport.RTU_OVER_TCP,
                line.port(),
                rig.profile(line.sameUnitMs(), line.otherUnitMs()),
                UNITS,
                1));
        rig.poll(site, true);
        Rig.pause(1);
        List<RemoteBank.Use> before =
                lines.stream().map(line -> bank.use(line.port())).toList();
        Rig.pause(seconds);
        List<RemoteBank.Use> after =
                lines.stream().map(line -> bank.use(line.port())).toList();
        rig.poll(site, false);

        Rig.say("Saturated line: %d meters at %d baud for %d s", UNITS, BAUD, seconds);
        for (int i = 0; i < lines.size(); i++) {
            double share = (double) (after.get(i).busyNanos() - before.get(i).busyNanos())
                    / (after.get(i).atNanos() - before.get(i).atNanos());
            Rig.say(
                    "  with pauses of %d and %d ms: busy %.1f %% of what is allowed; pauses breached: %d",
                    lines.get(i).sameUnitMs(),
                    lines.get(i).otherUnitMs(),
                    100 * share,
                    after.get(i).breaches());
        }
        return after.stream().allMatch(use -> use.breaches() == 0);
    }
}
