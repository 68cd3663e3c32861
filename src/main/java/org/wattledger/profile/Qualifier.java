package org.wattledger.profile;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wattledger.message.Message;

/** A segment that may follow the subject in a quantity's name, with the words that it can be, in display order. */
record Qualifier(List<String> words, boolean required) {

    static final Qualifier PHASE = of("l1", "l2", "l3");
    static final Qualifier WIRE = of("l1", "l2", "l3", "n", "dc");
    static final Qualifier ACROSS = of("l1", "l2", "l3", "ln", "l1_l2", "l2_l3", "l3_l1", "ll", "n", "dc");
    static final Qualifier MEAN = of("ln", "ll");
    static final Qualifier WAY = of("import", "export");
    static final Qualifier BALANCE = of("import", "export", "net");
    static final Qualifier FLOW = of("import", "export", "total", "net").mandatory();
    static final Qualifier LOAD = of("inductive", "capacitive");
    static final Qualifier REGISTER = new Qualifier(
            Stream.concat(numbered("t", 1, 8).stream(), Stream.of("partial")).toList(), false);
    static final Qualifier ORDER = new Qualifier(numbered("h", 0, 63), true);
    static final Qualifier INDEX = new Qualifier(numbered("", 1, 32), false);
    static final Qualifier INPUT = of("voltage", "current", "frequency");

    private static Qualifier of(String... words) {
        return new Qualifier(List.of(words), false);
    }

    private static List<String> numbered(String prefix, int first, int last) {
        return IntStream.rangeClosed(first, last).mapToObj(n -> prefix + n).toList();
    }

    Qualifier mandatory() {
        return new Qualifier(words, true);
    }

    /** The label so far, extended by one word. */
    static Message extend(Message label, String word) {
        if (word.matches("[th]?\\d+")) {
            String prefix = word.replaceAll("\\d", "");
            String key = prefix.isEmpty() ? "index" : prefix;
            return Message.of("quantity.with." + key, label, word.substring(prefix.length()));
        }
        return Message.of("quantity.with." + word, label);
    }
}
