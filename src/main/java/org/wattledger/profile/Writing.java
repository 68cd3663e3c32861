package org.wattledger.profile;

import java.math.BigDecimal;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What a make of meter wants around its writes.
 *
 * @param function 16, or 6 for one register at a time
 * @param allowed reads 0 while the meter takes no writes
 * @param unlock goes before a command, and {@code lock} after it, whatever became of the command
 * @param save makes changed settings last
 * @param restart goes last in a command that restarts the meter
 */
public record Writing(
        int function,
        @Nullable Field allowed,
        List<Write> unlock,
        List<Write> lock,
        List<Write> save,
        List<Write> restart) {

    /** {@code meter} reads registers. */
    public boolean allows(Function<Block, int[]> meter) {
        BigDecimal flag = allowed == null ? BigDecimal.ONE : allowed.coding().decode(meter.apply(allowed.at()), 0);
        return flag != null && flag.signum() != 0;
    }
}
