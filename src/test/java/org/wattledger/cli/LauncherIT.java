package org.wattledger.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wattledger.testing.Product;

/** {@code bin/wattledger} as the release archive has it, with a class-data archive in every state. */
class LauncherIT {

    @TempDir
    Path home;

    private Path javaHome = Path.of(System.getProperty("java.home"));

    @BeforeEach
    void install() throws IOException {
        Files.createDirectory(home.resolve("bin"));
        Files.copy(Path.of("bin/wattledger"), home.resolve("bin/wattledger"), StandardCopyOption.COPY_ATTRIBUTES);
        Files.createSymbolicLink(
                home.resolve("lib"), Path.of("target/quarkus-app").toAbsolutePath());
    }

    @Test
    void withNowhereToKeepAnArchiveServeGoesOnInSilence() throws IOException {
        Files.createFile(home.resolve("cache"));

        assertThat(run("serve", "--port", "0").output()).hasLineCount(1).contains("--port");
        Product.Outcome asked = run("prepare");
        assertThat(asked.output()).hasLineCount(1).contains("Cannot write");
        assertThat(asked.status()).isEqualTo(1);
    }

    @Test
    void aPreparationThatFailsLetsServeGoOnAndIsNotRepeated() throws IOException {
        Path real = javaHome.resolve("bin/java");
        javaHome = home;
        Path java = Files.writeString(home.resolve("bin/java"), """
                #!/bin/sh
                case "$*" in *rehearse) echo 'No archive with this Java'; exit 1 ;; esac
                exec '%s' "$@"
                """.formatted(real));
        Files.setPosixFilePermissions(java, PosixFilePermissions.fromString("rwx------"));

        assertThat(run("serve", "--port", "0").output()).hasLineCount(2).contains("Preparing", "--port");
        assertThat(run("serve", "--port", "0").output()).hasLineCount(1).contains("--port");
        assertThat(archive().resolveSibling("prepare.log")).hasContent("No archive with this Java");
        assertThat(run("prepare").status()).isEqualTo(1);
    }

    @Test
    void anArchiveThatIsStaleDamagedOrCutShortIsPassedOverInSilence() throws IOException {
        assumeTrue(Files.exists(Product.CLASS_ARCHIVE), "bin/wattledger prepare has not been run");
        Files.createDirectories(archive().getParent());
        Files.copy(Product.CLASS_ARCHIVE, archive());
        Files.setPosixFilePermissions(archive(), PosixFilePermissions.fromString("rw-------"));

        try (RandomAccessFile file = new RandomAccessFile(archive().toFile(), "rw")) {
            file.seek(file.length() / 4);
            file.write(new byte[1 << 22]);
            assertTellsItsVersion();

            file.setLength(file.length() / 2);
            assertTellsItsVersion();
        }

        Files.copy(Product.CLASS_ARCHIVE, archive(), StandardCopyOption.REPLACE_EXISTING);
        Files.delete(home.resolve("lib"));
        PathUtils.copyDirectory(Path.of("target/quarkus-app"), home.resolve("lib"));
        assertTellsItsVersion();
    }

    private void assertTellsItsVersion() throws IOException {
        Product.Outcome outcome = run("--version");
        assertThat(outcome.output()).matches("Wattledger \\d\\S+\n");
        assertThat(outcome.status()).isZero();
    }

    private Path archive() {
        return home.resolve("cache/wattledger/classes.jsa");
    }

    private Product.Outcome run(String... arguments) throws IOException {
        List<String> command = Stream.concat(
                        Stream.of(home.resolve("bin/wattledger").toString()), Stream.of(arguments))
                .toList();
        ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
        builder.environment().put("XDG_CACHE_HOME", home.resolve("cache").toString());
        builder.environment().put("JAVA_HOME", javaHome.toString());
        builder.environment().put("JAVA_OPTS", "-XX:TieredStopAtLevel=1");
        return Product.Outcome.of(builder);
    }
}
