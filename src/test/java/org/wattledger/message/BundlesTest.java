package org.wattledger.message;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.MessageFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BundlesTest {

    private static final Path BUNDLES = Path.of("src/main/resources/messages");
    private static final Pattern LITERAL = Pattern.compile("\"([\\w.-]+)\"");
    private static final Pattern ARGUMENT = Pattern.compile("\\{(\\d+)");
    private static final Pattern KEY = Pattern.compile(
            "(?:Message\\.of|Refusal\\.(?:notFound|unusable|notSignedIn|forbidden|throttled|unavailable)|\\bsay)\\(\\s*\"([\\w.]+)\"\\s*[,)]|Refusal\\.(?:invalid|conflict)\\([^,;]+,\\s*\"([\\w.]+)\"\\s*[,)]");

    @Test
    void everyKeyInTheSourceHasItsText() throws IOException {
        Map<String, String> texts = english();
        List<String> used = KEY.matcher(source())
                .results()
                .map(key -> Objects.requireNonNullElse(key.group(1), key.group(2)))
                .toList();

        assertThat(used)
                .hasSizeGreaterThan(100)
                .filteredOn(key -> key.contains(".") && !texts.containsKey(key))
                .isEmpty();
    }

    /** A key that is put together counts as used if the source has its start up to a dot, or both of its parts. */
    @Test
    void everyTextIsUsed() throws IOException {
        Set<String> literals = LITERAL.matcher(source())
                .results()
                .map(literal -> literal.group(1))
                .collect(Collectors.toSet());
        List<String> starts =
                literals.stream().filter(literal -> literal.endsWith(".")).toList();

        assertThat(english().keySet())
                .filteredOn(key -> !literals.contains(key) && starts.stream().noneMatch(key::startsWith))
                .filteredOn(key -> !literals.contains(key.substring(0, key.lastIndexOf('.')))
                        || !literals.contains(key.substring(key.lastIndexOf('.'))))
                .isEmpty();
    }

    @Test
    void everyTextHasAnItalianTwin() throws IOException {
        Set<String> english = english().keySet();
        Set<String> italian = italian().keySet();

        assertThat(english)
                .filteredOn(key -> !italian.contains(key))
                .as("not in Italian")
                .isEmpty();
        assertThat(italian)
                .filteredOn(key -> !english.contains(key))
                .as("only in Italian")
                .isEmpty();
    }

    @Test
    void twinsShowTheSameArguments() throws IOException {
        Map<String, String> english = english();

        assertThat(italian())
                .allSatisfy((key, text) ->
                        assertThat(arguments(text)).as(key).isEqualTo(arguments(english.getOrDefault(key, text))));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void everyTextIsASoundPattern(boolean italian) throws IOException {
        assertThat(italian ? italian() : english()).allSatisfy((key, text) -> {
            assertThat(text.replaceAll("''|'[{}]+'", ""))
                    .as("MessageFormat would swallow the apostrophe in " + key)
                    .doesNotContain("'");
            assertThat(new MessageFormat(text).toPattern()).isNotBlank();
        });
    }

    private static Set<String> arguments(String text) {
        return ARGUMENT.matcher(text)
                .results()
                .map(argument -> argument.group(1))
                .collect(Collectors.toSet());
    }

    private static String source() throws IOException {
        StringBuilder source = new StringBuilder();
        try (Stream<Path> files = Files.walk(Path.of("src/main/java"))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                source.append(Files.readString(file));
            }
        }
        return source.toString();
    }

    private static Map<String, String> english() throws IOException {
        return texts(file -> !file.toString().contains("_"));
    }

    private static Map<String, String> italian() throws IOException {
        return texts(file -> file.toString().endsWith("_it.properties"));
    }

    private static Map<String, String> texts(Predicate<Path> wanted) throws IOException {
        Map<String, String> texts = new TreeMap<>();
        try (Stream<Path> files = Files.list(BUNDLES)) {
            for (Path file :
                    files.filter(bundle -> wanted.test(bundle.getFileName())).toList()) {
                Properties bundle = new Properties();
                try (Reader reader = Files.newBufferedReader(file)) {
                    bundle.load(reader);
                }
                bundle.forEach((key, text) -> texts.put(key.toString(), text.toString()));
            }
        }
        return texts;
    }
}
