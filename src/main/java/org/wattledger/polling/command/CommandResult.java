package org.wattledger.polling.command;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;
import org.wattledger.message.Message;

/**
 * What a command has done; for one that failed, what it had done by then.
 *
 * @param changes the settings that were written
 * @param stored the values that were read and stored before the first write
 * @param summary null while there is nothing to tell
 */
@Schema(name = "CommandResult", description = "Of a `command`")
public record CommandResult(
        String command,
        List<Change> changes,
        Map<String, BigDecimal> stored,
        @Nullable Message summary) {

    /**
     * One setting.
     *
     * @param before null when the meter held none of the argument's values
     * @param readBack whether the meter was seen to hold the new value
     */
    @Schema(name = "SettingChange")
    public record Change(String argument, @Nullable Object before, Object after, boolean readBack) {}
}
