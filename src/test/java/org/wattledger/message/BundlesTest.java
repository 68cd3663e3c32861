package org.wattledger.message;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.MessageFormat;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class BundlesTest {

    private static final Path BUNDLES = Path.of("src/main/resources/messages");
    private static final Pattern KEY = Pattern.compile(
            "(?:Message\\.of|Refusal\\.notFound|failure|\\bsay)\\(\\s*\"([\\w.]+)\"\\s*[,)]|Refusal\\.(?:invalid|conflict)\\([^,;]+,\\s*\"([\\w.]+)\"\\s*[,)]");

    @Test
    void everyKeyInTheSourceHasItsText() throws IOException {
        Map<String, String> texts = texts(file -> !file.toString().contains("_"));
        List<String> used = new ArrayList<>();
        try (Stream<Path> files = Files.walk(Path.of("src/main/java"))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                KEY.matcher(Files.readString(file))
                        .results()
                        .forEach(key -> used.add(Objects.requireNonNullElse(key.group(1), key.group(2))));
            }
        }

        assertThat(used)
                .hasSizeGreaterThan(100)
                .filteredOn(key -> key.contains(".") && !texts.containsKey(key))
                .isEmpty();
    }

    @Test
    void everyTextIsASoundPattern() throws IOException {
        assertThat(texts(file -> true)).allSatisfy((key, text) -> {
            assertThat(text.replaceAll("''|'[{}]+'", ""))
                    .as("MessageFormat would swallow the apostrophe in " + key)
                    .doesNotContain("'");
            assertThat(new MessageFormat(text).toPattern()).isNotBlank();
        });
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
