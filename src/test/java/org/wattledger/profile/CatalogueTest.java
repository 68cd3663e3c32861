package org.wattledger.profile;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.wattledger.message.Message;

/** Generates the lists in docs/ from the profiles and the vocabulary, and fails when the pages are out of date. */
class CatalogueTest {

    private static final String MARK = "<!-- CatalogueTest generates the rest of this page. -->\n";

    @Test
    void theListOfMetersIsCurrent() throws IOException {
        StringBuilder text =
                new StringBuilder("\n## Profiles\n\n| Meter | Id | Covers | Quantities |\n| --- | --- | --- | --- |\n");
        for (Profile profile : BuiltInProfiles.all()) {
            text.append(row(
                    profile.name(),
                    code(profile.id()),
                    Objects.toString(profile.description(), ""),
                    Integer.toString(profile.quantities().size())));
        }
        for (Profile profile : BuiltInProfiles.all()) {
            text.append("\n### ").append(profile.name()).append('\n');
            text.append(options(profile)).append("\n| Quantity | Names |\n| --- | --- |\n");
            profile.quantities().stream()
                    .collect(groupingBy(CatalogueTest::stem, LinkedHashMap::new, toList()))
                    .forEach((stem, members) -> text.append(row(label(members.get(0)), names(stem, members))));
        }
        assertCurrent("meters.md", text.toString());
    }

    @Test
    void theVocabularyIsCurrent() throws IOException {
        StringBuilder text = new StringBuilder(
                "\n## Subjects\n\n| Subject | Meaning | Unit | Qualifiers |\n| --- | --- | --- | --- |\n");
        for (Subject subject : Subject.ALL) {
            String qualifiers = subject.qualifiers().stream()
                    .map(each -> (each.required() ? "**%s**" : "%s").formatted(code(alternatives(each.words()))))
                    .collect(joining(" "));
            text.append(row(code(subject.name()), label(subject.name()).toString(), subject.unit(), qualifiers));
        }
        assertCurrent("quantities.md", text.toString());
    }

    private static void assertCurrent(String name, String generated) throws IOException {
        String page = Files.readString(Path.of("docs", name));
        String current = page.substring(0, page.indexOf(MARK)) + MARK + generated;
        Files.writeString(Path.of("target", name), current);

        assertThat(page.equals(current))
                .as("docs/%1$s is out of date. Run: cp target/%1$s docs/", name)
                .isTrue();
    }

    private static String options(Profile profile) {
        StringBuilder text = new StringBuilder();
        for (Option option : profile.options()) {
            String values = option instanceof Option.Choice choice
                    ? choice.choices().entrySet().stream()
                            .map(each -> code(each.getKey()) + " (" + each.getValue() + ")")
                            .collect(joining(", "))
                    : ((Option.Numeric) option).min() + " to " + ((Option.Numeric) option).max();
            text.append(row(
                    code(option.name()),
                    option.label() + ". " + Objects.toString(option.help(), ""),
                    values,
                    code(option.defaultValue().toString())));
        }
        return text.isEmpty() ? "" : "\n| Option | Meaning | Values | Default |\n| --- | --- | --- | --- |\n" + text;
    }

    private static String stem(Quantity quantity) {
        return (quantity.statistic().isEmpty() ? "" : quantity.statistic() + ".") + quantity.subject();
    }

    private static Message label(String subject) {
        return Message.of("quantity." + subject);
    }

    private static String label(Quantity quantity) {
        Message label = label(quantity.subject());
        return (quantity.statistic().isEmpty() ? label : Qualifier.extend(label, quantity.statistic())).toString();
    }

    private static String names(String stem, List<Quantity> members) {
        return endings(members.stream().map(Quantity::qualifiers).toList()).stream()
                .map(ending -> code(stem + ending))
                .collect(joining(" "));
    }

    /** The fewest patterns, near enough: first words that are followed by the same endings share one pair of braces. */
    private static List<String> endings(List<List<String>> names) {
        Map<List<String>, List<String>> wordsByEndings = new LinkedHashMap<>();
        names.stream()
                .filter(name -> !name.isEmpty())
                .collect(groupingBy(
                        name -> name.get(0),
                        LinkedHashMap::new,
                        mapping(name -> name.subList(1, name.size()), toList())))
                .forEach((word, rests) -> wordsByEndings
                        .computeIfAbsent(endings(rests), key -> new ArrayList<>())
                        .add(word));
        List<String> patterns = new ArrayList<>(names.contains(List.of()) ? List.of("") : List.of());
        wordsByEndings.forEach((rests, words) -> rests.forEach(rest -> patterns.add(alternatives(words) + rest)));
        return patterns;
    }

    private static String alternatives(List<String> words) {
        String prefix = words.get(0).replaceAll("\\d+$", "");
        if (words.size() > 3 && !prefix.equals(words.get(0))) {
            int first = Integer.parseInt(words.get(0).substring(prefix.length()));
            if (IntStream.range(0, words.size()).allMatch(i -> words.get(i).equals(prefix + (first + i)))) {
                return ".%s{%d..%d}".formatted(prefix, first, first + words.size() - 1);
            }
        }
        return words.size() == 1 ? "." + words.get(0) : ".{" + String.join(",", words) + "}";
    }

    private static String code(String text) {
        return "`" + text + "`";
    }

    private static String row(String... cells) {
        return ("| " + String.join(" | ", cells) + " |\n").replaceAll(" +", " ");
    }
}
