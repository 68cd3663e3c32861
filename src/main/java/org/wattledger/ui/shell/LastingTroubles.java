package org.wattledger.ui.shell;

import java.util.List;
import org.wattledger.message.Message;

/** Keeps a spool that empties within seconds off the banner: one slow write causes it, and nobody need act. */
final class LastingTroubles {

    private static final String SPOOLED = "readings.spooled";
    private static final int LOOKS_PASSED_OVER = 3;

    private int looksWithSpool;

    /** What to show of the troubles at this look. Beside another trouble, the spool is told at once. */
    List<Message> of(List<Message> troubles) {
        boolean spooled = troubles.stream().anyMatch(trouble -> trouble.key().equals(SPOOLED));
        looksWithSpool = spooled ? looksWithSpool + 1 : 0;
        return spooled && troubles.size() == 1 && looksWithSpool <= LOOKS_PASSED_OVER ? List.of() : troubles;
    }
}
