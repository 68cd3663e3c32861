package org.wattledger.polling.command;

import java.util.ArrayList;
import java.util.List;
import org.wattledger.job.Progress;
import org.wattledger.message.Message;
import org.wattledger.message.Refusal;
import org.wattledger.modbus.ModbusException;
import org.wattledger.modbus.Request;
import org.wattledger.polling.Conversation;

/** Tests a line with function 8. */
final class Echoes {

    /** Long runs and fast changes of level, which a badly biased or terminated line distorts. */
    private static final List<Integer> PATTERNS =
            List.of(0x0000, 0xFFFF, 0x5555, 0xAAAA, 0x00FF, 0xFF00, 0x0F0F, 0xF0F0, 0x0180, 0xFE7F);

    private Echoes() {}

    static void run(Conversation meter, int count, Progress progress, Report report) {
        List<Message> faults = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            progress.report((double) i / count);
            try {
                meter.send(Request.echo(PATTERNS.get(i % PATTERNS.size())));
            } catch (ModbusException e) {
                faults.add(e.reason());
            }
        }
        if (!faults.isEmpty()) {
            throw Refusal.unavailable("command.echo.failed", faults.size(), count, faults.get(0));
        }
        report.note("command.done.echo", count);
    }
}
