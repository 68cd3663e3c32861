package org.wattledger.profile;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.wattledger.message.Message;
import org.wattledger.message.Refusal;
import org.wattledger.message.Word;

/**
 * A piece of YAML that knows its line and the key that it stands under, so that reading it as the wrong thing gives a
 * {@link Mistake} that says where. Scalars stay text until asked: YAML's own guesses ("no", 010) do not apply.
 */
record Node(
        int line,
        String key,
        @Nullable String scalar,
        @Nullable List<Node> items,
        @Nullable Map<String, Node> entries,
        Translations translations) {

    private static final Pattern HEX = Pattern.compile("0[xX][0-9a-fA-F]{1,16}");
    private static final Pattern DECIMAL = Pattern.compile("[-+]?(0|[1-9]\\d{0,19})(\\.\\d{1,12})?");
    private static final int MAX_TEXT = 500;
    private static final int MAX_QUOTED = 60;

    static Node text(int line, String key, String text) {
        return new Node(line, key, text, null, null, Translations.NONE);
    }

    static Node list(int line, String key, List<Node> items) {
        return new Node(line, key, null, items, null, Translations.NONE);
    }

    static Node map(int line, String key, Map<String, Node> entries) {
        return new Node(line, key, null, null, entries, Translations.NONE);
    }

    /** The same tree, whose labels have those translations. */
    Node with(Translations known) {
        Map<String, Node> children = new LinkedHashMap<>();
        if (entries != null) {
            entries.forEach((name, child) -> children.put(name, child.with(known)));
        }
        return new Node(
                line,
                key,
                scalar,
                items == null
                        ? null
                        : items.stream().map(item -> item.with(known)).toList(),
                entries == null ? null : children,
                known);
    }

    Refusal mistake(String messageKey, Object... arguments) {
        return Mistake.at(line, Message.of(messageKey, arguments));
    }

    /** A user's text, short enough for a message. */
    static String quoted(String text) {
        return text.length() <= MAX_QUOTED ? text : text.substring(0, MAX_QUOTED) + "…";
    }

    boolean isText() {
        return scalar != null;
    }

    boolean isMap() {
        return entries != null;
    }

    /** A part of this scalar, or its key, to be read in turn. */
    Node as(String text) {
        return new Node(line, key, text, null, null, translations);
    }

    String text() {
        if (scalar == null || scalar.isBlank()) {
            throw mistake("yaml.text", key);
        }
        if (scalar.length() > MAX_TEXT) {
            throw mistake("yaml.long", key, MAX_TEXT);
        }
        return scalar.strip();
    }

    /** The profile author's own words. */
    Message label() {
        return translations.of(text());
    }

    BigDecimal number() {
        String text = text();
        if (HEX.matcher(text).matches()) {
            return new BigDecimal(new BigInteger(text.substring(2), 16));
        }
        if (!DECIMAL.matcher(text).matches()) {
            throw mistake(text.matches("0\\d+") ? "yaml.leadingZero" : "yaml.number", key, quoted(text));
        }
        return new BigDecimal(text);
    }

    int integer(int min, int max) {
        BigDecimal number = number();
        if (number.scale() > 0 || !new Range(BigDecimal.valueOf(min), BigDecimal.valueOf(max)).contains(number)) {
            throw mistake("yaml.integer", key, min, max, text());
        }
        return number.intValue();
    }

    /** "3" or "3-7", as its first and last number. */
    int[] span(int min, int max) {
        String[] ends = text().split("\\s*[-–]\\s*", 2);
        int first = as(ends[0]).integer(min, max);
        return new int[] {first, as(ends[ends.length - 1]).integer(first, max)};
    }

    /** A mapping with {@code min} and {@code max}. */
    Range range() {
        only("min", "max");
        return bounds();
    }

    Range bounds() {
        Range range = new Range(get("min").number(), get("max").number());
        if (range.min().compareTo(range.max()) > 0) {
            throw mistake("yaml.range", key);
        }
        return range;
    }

    String oneOf(Collection<String> words) {
        if (!words.contains(text())) {
            throw mistake("yaml.choice", key, quoted(text()), String.join(", ", words));
        }
        return text();
    }

    /** {@code LOW_FIRST} is written {@code low-first}. */
    <E extends Enum<E>> E oneOf(E[] constants) {
        List<String> words = Arrays.stream(constants).map(Word::of).toList();
        return constants[words.indexOf(oneOf(words))];
    }

    /** A single item needs no brackets. */
    List<Node> list() {
        if (items != null && items.isEmpty()) {
            throw mistake("yaml.empty", key);
        }
        return items == null ? List.of(this) : items;
    }

    Map<String, Node> map() {
        if (entries == null) {
            throw mistake("yaml.map", key);
        }
        return entries;
    }

    Node only(String... keys) {
        return only(List.of(keys));
    }

    Node only(List<String> keys) {
        map().forEach((name, value) -> {
            if (!keys.contains(name)) {
                throw value.mistake("yaml.unknownKey", quoted(name), String.join(", ", keys));
            }
        });
        return this;
    }

    Node get(String name) {
        return find(name).orElseThrow(() -> mistake("yaml.missing", name));
    }

    Optional<Node> find(String name) {
        return Optional.ofNullable(map().get(name));
    }

    /** The entries of the mapping under {@code name}, if there is one. */
    Map<String, Node> mapAt(String name) {
        return find(name).map(Node::map).orElse(Map.of());
    }

    List<Node> listAt(String name) {
        return find(name).map(Node::list).orElse(List.of());
    }

    /** This mapping, with the other's entries where it has none of its own. */
    Node over(Node defaults) {
        Map<String, Node> merged = new LinkedHashMap<>(defaults.map());
        merged.putAll(map());
        return map(line, key, merged);
    }
}
