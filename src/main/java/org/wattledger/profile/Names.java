package org.wattledger.profile;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The short ways in which a profile names many quantities. */
final class Names {

    private static final Pattern BRACES = Pattern.compile("\\{([^{}]*)}");
    private static final Pattern NUMBERS = Pattern.compile("(\\d{1,2})\\.\\.(\\d{1,2})");
    private static final int MAX_NAMES = 1000;

    private Names() {}

    /** Expands {@code {a,b}} and {@code {1..3}} in each item as a shell does: the last braces run fastest. */
    static List<Node> expand(Node patterns) {
        List<Node> names = new ArrayList<>();
        for (Node pattern : patterns.list()) {
            expand(pattern, pattern.text(), names);
        }
        return names;
    }

    private static void expand(Node pattern, String text, List<Node> names) {
        Matcher braces = BRACES.matcher(text);
        if (braces.find()) {
            for (String word : alternatives(braces.group(1))) {
                expand(pattern, text.substring(0, braces.start()) + word.strip() + text.substring(braces.end()), names);
            }
        } else if (names.size() < MAX_NAMES) {
            names.add(pattern.as(text));
        } else {
            throw pattern.mistake("yaml.tooMany", pattern.key(), MAX_NAMES);
        }
    }

    private static List<String> alternatives(String text) {
        Matcher numbers = NUMBERS.matcher(text);
        if (numbers.matches() && Integer.parseInt(numbers.group(1)) <= Integer.parseInt(numbers.group(2))) {
            return IntStream.rangeClosed(Integer.parseInt(numbers.group(1)), Integer.parseInt(numbers.group(2)))
                    .mapToObj(Integer::toString)
                    .toList();
        }
        return List.of(text.split(",", -1));
    }

    /** Statistic and qualifiers may follow the subject in any order, so that braces can run as the registers do. */
    static Quantity quantity(Node name) {
        return Quantity.parse(name.text()).orElseGet(() -> rearranged(name));
    }

    private static Quantity rearranged(Node name) {
        List<String> words = new ArrayList<>(List.of(name.text().split("\\.", -1)));
        List<String> arranged = new ArrayList<>(
                words.stream().filter(Quantity.STATISTICS::contains).toList());
        words.removeAll(arranged);
        for (Subject subject : Subject.ALL) {
            List<String> stem = List.of(subject.name().split("\\.", -1));
            if (words.size() >= stem.size() && words.subList(0, stem.size()).equals(stem)) {
                words.subList(stem.size(), words.size()).sort(Comparator.comparingInt(word -> place(subject, word)));
            }
        }
        arranged.addAll(words);
        return Quantity.parse(String.join(".", arranged))
                .orElseThrow(() -> name.mistake("yaml.quantity", Node.quoted(name.text())));
    }

    private static int place(Subject subject, String word) {
        return IntStream.range(0, subject.qualifiers().size())
                .filter(i -> subject.qualifiers().get(i).words().contains(word))
                .findFirst()
                .orElse(-1);
    }

    /** Matches the quantities that have all the pattern's segments. {@code system} stands for having no conductor. */
    static Predicate<Quantity> matcher(Node pattern) {
        Set<String> wanted = Set.copyOf(List.of(pattern.text().split("\\.", -1)));
        return quantity -> wanted.stream()
                .allMatch(word -> word.equals("system")
                        ? quantity.qualifiers().stream().noneMatch(Qualifier.ACROSS.words()::contains)
                        : ("." + quantity.name() + ".").contains("." + word + "."));
    }
}
