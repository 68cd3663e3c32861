package org.wattledger;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {

    /** The rows of docs/architecture.md, top first. */
    private static final List<Set<String>> ROWS = List.of(
            Set.of("cli"),
            Set.of("api", "ui", "bench"),
            Set.of("publish", "report"),
            Set.of("overview"),
            Set.of("alarm"),
            Set.of("billing", "exchange", "simulator"),
            Set.of("meterlog"),
            Set.of("ledger", "quality"),
            Set.of("polling"),
            Set.of("readings", "reach"),
            Set.of("inventory", "access", "job"),
            Set.of("profile"),
            Set.of("audit"),
            Set.of("node"),
            Set.of("modbus", "database", "pdf"),
            Set.of("message", "thread"));

    private static final String ROOT = "org.wattledger.";
    private static final List<JavaClass> CLASSES =
            List.copyOf(new ClassFileImporter().importPath("target/classes/org/wattledger"));

    @Test
    void aPackageUsesOnlyRowsBelowItsOwn() {
        assertThat(CLASSES.stream()
                        .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                        .filter(use -> use.getTargetClass().getPackageName().startsWith(ROOT))
                        .filter(use -> !subject(use.getOriginClass()).equals(subject(use.getTargetClass()))
                                && row(use.getTargetClass()) <= row(use.getOriginClass()))
                        .map(use -> use.getOriginClass().getName() + " uses "
                                + use.getTargetClass().getName())
                        .distinct())
                .isEmpty();
    }

    @Test
    void namesSayWhatAClassIs() {
        assertThat(CLASSES)
                .isNotEmpty()
                .extracting(JavaClass::getSimpleName)
                .noneMatch(name -> name.matches(".*(Manager|Helper|Utils?|Impl)"));
    }

    @Test
    void everyPackageSaysWhatItIsFor() {
        assertThat(CLASSES.stream().map(JavaClass::getPackageName).distinct())
                .allSatisfy(name -> assertThat(Path.of("src/main/java", name.replace('.', '/'), "package-info.java"))
                        .exists());
    }

    private static String subject(JavaClass type) {
        return type.getPackageName().substring(ROOT.length()).replaceFirst("\\..*", "");
    }

    private static int row(JavaClass type) {
        return IntStream.range(0, ROWS.size())
                .filter(row -> ROWS.get(row).contains(subject(type)))
                .findFirst()
                .orElseThrow(() -> new AssertionError(subject(type) + " has no row"));
    }
}
