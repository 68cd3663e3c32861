package org.wattledger.profile;

import java.io.StringReader;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.wattledger.message.Message;
import org.wattledger.message.Refusal;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.events.CollectionStartEvent;
import org.yaml.snakeyaml.events.Event;
import org.yaml.snakeyaml.events.NodeEvent;
import org.yaml.snakeyaml.events.ScalarEvent;
import org.yaml.snakeyaml.parser.Parser;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.StreamReader;

/** Turns YAML into {@link Node}s. It takes plain data only: no tags, no aliases, and limited size and nesting. */
final class YamlParser {

    static final int MAX_CHARACTERS = 200_000;
    private static final int MAX_DEPTH = 10;

    private final Parser events;
    private final boolean inherited;

    private YamlParser(String text, boolean inherited) {
        this.events = new ParserImpl(new StreamReader(new StringReader(text)), new LoaderOptions());
        this.inherited = inherited;
    }

    static Node parse(String text) {
        return parse(text, false);
    }

    /** The lines of an {@code inherited} document mean nothing to the user, so all of them count as the first. */
    static Node parse(String text, boolean inherited) {
        checkCharacters(text);
        try {
            return new YamlParser(text, inherited).document();
        } catch (MarkedYAMLException broken) {
            throw syntax(text, broken);
        } catch (YAMLException | IllegalArgumentException broken) {
            throw Mistake.at(1, Message.of("yaml.syntax", String.valueOf(broken.getMessage())));
        }
    }

    private static void checkCharacters(String text) {
        if (text.length() > MAX_CHARACTERS) {
            throw Mistake.at(lineAt(text, MAX_CHARACTERS), Message.of("yaml.size", MAX_CHARACTERS));
        }
        for (int i = 0; i < text.length(); i = text.offsetByCodePoints(i, 1)) {
            if (!StreamReader.isPrintable(text.codePointAt(i))) {
                throw Mistake.at(
                        lineAt(text, i), Message.of("yaml.character", "U+%04X".formatted(text.codePointAt(i))));
            }
        }
    }

    static int lineAt(CharSequence text, int index) {
        return 1 + (int) text.chars().limit(index).filter(c -> c == '\n').count();
    }

    private static Refusal syntax(String text, MarkedYAMLException broken) {
        int line = broken.getProblemMark() == null ? 1 : broken.getProblemMark().getLine() + 1;
        String source = text.lines().skip(line - 1L).findFirst().orElse("");
        if (source.matches(" *\t.*")) {
            return Mistake.at(line, Message.of("yaml.tab"));
        }
        if (source.matches("[^\"'#]*[\\w.]\\{.*")) {
            return Mistake.at(line, Message.of("yaml.braces"));
        }
        String problem = Node.quoted(Objects.toString(broken.getProblem(), ""));
        int opened =
                broken.getContextMark() == null ? line : broken.getContextMark().getLine() + 1;
        return Mistake.at(
                line,
                opened == line ? Message.of("yaml.syntax", problem) : Message.of("yaml.syntaxFrom", problem, opened));
    }

    private Node document() {
        events.getEvent();
        if (!events.getEvent().is(Event.ID.DocumentStart)) {
            throw Mistake.at(1, Message.of("yaml.nothing"));
        }
        Node root = node("", line(events.peekEvent()), 0);
        events.getEvent();
        if (!events.checkEvent(Event.ID.StreamEnd)) {
            throw Mistake.at(line(events.peekEvent()), Message.of("yaml.documents"));
        }
        if (!root.isMap()) {
            throw root.mistake("yaml.nothing");
        }
        return root;
    }

    private Node node(String key, int line, int depth) {
        Event event = events.getEvent();
        if (depth > MAX_DEPTH) {
            throw Mistake.at(line, Message.of("yaml.depth", MAX_DEPTH));
        }
        if (((NodeEvent) event).getAnchor() != null) {
            throw Mistake.at(line, Message.of("yaml.alias"));
        }
        if ((event instanceof ScalarEvent scalar && scalar.getTag() != null)
                || (event instanceof CollectionStartEvent start && start.getTag() != null)) {
            throw Mistake.at(line, Message.of("yaml.tag"));
        }
        if (event instanceof ScalarEvent scalar) {
            return Node.text(line, key, scalar.getValue());
        }
        Node collection = event.is(Event.ID.SequenceStart)
                ? Node.list(line, key, items(key, depth + 1))
                : Node.map(line, key, entries(key, depth + 1));
        events.getEvent();
        return collection;
    }

    private List<Node> items(String key, int depth) {
        List<Node> items = new ArrayList<>();
        while (!events.checkEvent(Event.ID.SequenceEnd)) {
            items.add(node(key, line(events.peekEvent()), depth));
        }
        return items;
    }

    private Map<String, Node> entries(String parent, int depth) {
        Map<String, Node> entries = new LinkedHashMap<>();
        while (!events.checkEvent(Event.ID.MappingEnd)) {
            Node name = node(parent, line(events.peekEvent()), depth);
            if (entries.put(name.text(), node(Node.quoted(name.text()), name.line(), depth)) != null) {
                throw name.mistake("yaml.twice", Node.quoted(name.text()));
            }
        }
        return entries;
    }

    private int line(Event event) {
        return inherited ? 1 : event.getStartMark().getLine() + 1;
    }
}
