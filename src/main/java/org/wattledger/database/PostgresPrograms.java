package org.wattledger.database;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.security.auth.module.UnixSystem;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.UserPrincipal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.wattledger.message.Refusal;

/**
 * Runs PostgreSQL's programs, which refuse to run as root. Root therefore runs them in a user namespace, where the
 * files stay its own, or else, as in most containers, as the user {@code nobody}.
 */
final class PostgresPrograms {

    private static final String NOBODY = "65534";
    private static final List<String> IN_NAMESPACE = List.of("unshare", "--user");
    private static final List<String> AS_NOBODY =
            List.of("setpriv", "--reuid=" + NOBODY, "--regid=" + NOBODY, "--clear-groups");

    record Outcome(int status, String output) {}

    private final Path folder;
    private final Path bin;
    private final List<String> prefix;

    PostgresPrograms(Path folder) throws IOException {
        this.folder = folder;
        this.bin = PostgresBinaries.unpack(folder).resolve("bin");
        if (new UnixSystem().getUid() != 0) {
            prefix = List.of();
        } else if (works(IN_NAMESPACE)) {
            prefix = IN_NAMESPACE;
        } else if (works(AS_NOBODY)) {
            prefix = AS_NOBODY;
        } else {
            throw Refusal.unavailable("database.root");
        }
    }

    /** Gives everything in the folder to the user that the programs run as. */
    void takeFolder() throws IOException {
        if (prefix.isEmpty()) {
            return;
        }
        UserPrincipal owner = folder.getFileSystem()
                .getUserPrincipalLookupService()
                .lookupPrincipalByName(prefix.equals(AS_NOBODY) ? NOBODY : "0");
        try (Stream<Path> paths = Files.walk(folder)) {
            for (Path path : paths.toList()) {
                Files.getFileAttributeView(path, PosixFileAttributeView.class, LinkOption.NOFOLLOW_LINKS)
                        .setOwner(owner);
            }
        }
        if (execute(prefix, List.of("test", "-x", bin.resolve("postgres").toString()))
                        .status()
                != 0) {
            throw Refusal.unavailable("database.unreachableFolder", folder);
        }
    }

    Outcome run(String program, String... arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(bin.resolve(program).toString()));
        command.addAll(List.of(arguments));
        return execute(prefix, command);
    }

    private static boolean works(List<String> prefix) {
        try {
            return execute(prefix, List.of("true")).status() == 0;
        } catch (IOException notInstalled) {
            return false;
        }
    }

    private static Outcome execute(List<String> prefix, List<String> command) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(
                        Stream.concat(prefix.stream(), command.stream()).toList())
                .directory(new File("/"))
                .redirectErrorStream(true);
        builder.environment().keySet().removeIf(name -> name.startsWith("PG") || name.startsWith("WATTLEDGER_"));
        builder.environment().put("LC_ALL", "C");
        Process process = builder.start();
        process.getOutputStream().close();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        return new Outcome(process.onExit().join().exitValue(), output);
    }
}
