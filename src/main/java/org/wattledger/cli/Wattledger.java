package org.wattledger.cli;

import io.quarkus.runtime.annotations.QuarkusMain;
import java.io.IOException;
import java.nio.file.FileSystemException;
import org.wattledger.message.Refusal;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The program's entry. Only {@code serve} goes on to start Quarkus. */
@QuarkusMain
@Command(
        name = "wattledger",
        description = "Energy monitoring for Modbus electricity meters.",
        mixinStandardHelpOptions = true,
        scope = ScopeType.INHERIT,
        versionProvider = Wattledger.Version.class,
        subcommands = {
            ServeCommand.class,
            SimulateCommand.class,
            ProbeCommand.class,
            BenchCommand.class,
            BenchCommand.MetersCommand.class,
            RehearseCommand.class,
            BackupCommand.class,
            RestoreCommand.class,
            ResetPasswordCommand.class
        })
public final class Wattledger {

    private Wattledger() {}

    public static void main(String... arguments) {
        System.exit(new CommandLine(new Wattledger())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExecutionExceptionHandler((failure, command, parsed) -> report(failure))
                .execute(arguments));
    }

    /** What the user can mend gets one line; anything else is a fault of the program and keeps its stack trace. */
    private static int report(Exception failure) throws Exception {
        if (failure instanceof Refusal) {
            System.err.println("wattledger: " + failure.getMessage());
        } else if (failure instanceof IOException) {
            System.err.println(
                    "wattledger: " + (failure instanceof FileSystemException ? failure : failure.getMessage()));
        } else {
            throw failure;
        }
        return 1;
    }

    static final class Version implements CommandLine.IVersionProvider {

        @Override
        public String[] getVersion() {
            return new String[] {"Wattledger " + Wattledger.class.getPackage().getImplementationVersion()};
        }
    }
}
