package org.wattledger.cli;

import java.io.PrintWriter;
import java.util.function.ObjDoubleConsumer;
import org.jspecify.annotations.Nullable;
import org.wattledger.message.Message;
import org.wattledger.message.Word;
import org.wattledger.polling.ScanResult;
import org.wattledger.profile.BuiltInProfiles;

/** Prints each meter as a scan finds it, and on a terminal how far the scan has come. */
final class ScanPrinter implements ObjDoubleConsumer<ScanResult> {

    private static final String WIPE = "\r     \r";

    private final PrintWriter out;
    private final @Nullable PrintWriter terminal;
    private int printed;

    ScanPrinter(PrintWriter out, @Nullable PrintWriter terminal) {
        this.out = out;
        this.terminal = terminal;
    }

    @Override
    public void accept(ScanResult soFar, double share) {
        printFound(soFar);
        status((int) (100 * share) + " %");
    }

    void finish(ScanResult result) {
        printFound(result);
        result.notes().forEach(out::println);
    }

    private void printFound(ScanResult result) {
        status("");
        for (; printed < result.found().size(); printed++) {
            out.println(describe(result.found().get(printed)));
        }
    }

    private static Message describe(ScanResult.Found unit) {
        String id = unit.profile();
        Message what = id == null
                ? Message.of("probe.unrecognised", unit.unitId())
                : Message.of(
                        "probe.recognised",
                        unit.unitId(),
                        BuiltInProfiles.find(id).orElseThrow().name(),
                        id);
        return unit.baud() == null || unit.parity() == null
                ? what
                : Message.of("probe.settings", what, unit.baud(), Word.of(unit.parity()));
    }

    private void status(String text) {
        if (terminal != null) {
            terminal.print(WIPE + text);
            terminal.flush();
        }
    }
}
