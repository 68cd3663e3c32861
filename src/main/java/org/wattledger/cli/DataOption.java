package org.wattledger.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option of every command that touches stored data. */
@picocli.CommandLine.Command
final class DataOption {

    @Option(
            names = "--data",
            paramLabel = "DIR",
            description = "The data folder. Default: WATTLEDGER_DATA, or ~/.local/share/wattledger.")
    private @Nullable Path given;

    Path folder() {
        if (given != null) {
            return given.toAbsolutePath().normalize();
        }
        return Environment.get("WATTLEDGER_DATA")
                .map(Path::of)
                .or(() -> Environment.get("XDG_DATA_HOME").map(base -> Path.of(base, "wattledger")))
                .orElseGet(() -> Path.of(
                        Environment.get("HOME").orElse(System.getProperty("user.home")), ".local/share/wattledger"))
                .toAbsolutePath()
                .normalize();
    }
}
