package org.wattledger.exchange.list;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.wattledger.exchange.list.ListResult.Change;
import org.wattledger.exchange.list.ListResult.Difference;
import org.wattledger.exchange.list.ListResult.Thing;
import org.wattledger.message.Message;
import org.wattledger.message.Word;

/** What the lines of a list have changed, found by comparing each thing's cells before and after. */
final class ChangeLog {

    record Key(Thing thing, long id) {}

    private final List<Change> changes = new ArrayList<>();

    /** The line that first described each thing. */
    private final Map<Key, Line> described = new HashMap<>();

    List<Change> byLine() {
        return changes.stream().sorted(Comparator.comparingInt(Change::line)).toList();
    }

    /** Several lines may describe one thing, but not differently. */
    void note(
            Line line,
            Key key,
            String name,
            @Nullable Map<Column, @Nullable Object> before,
            Map<Column, @Nullable Object> after) {
        Line earlier = described.putIfAbsent(key, line);
        List<Difference> differences = new ArrayList<>();
        for (Column column : Column.values()) {
            String was = text(before == null ? null : before.get(column));
            String is = text(after.get(column));
            if (!was.equals(is)) {
                if (earlier != null && earlier.has(column)) {
                    throw line.fault(column, Message.of("meterList.contradicts", earlier.number(), name));
                }
                differences.add(new Difference(column.heading, was, is));
            }
        }
        if (!differences.isEmpty()) {
            changes.add(new Change(line.number(), key.thing, name, before == null, differences));
        }
    }

    private static String text(@Nullable Object cell) {
        return cell instanceof Enum<?> constant ? Word.of(constant) : Objects.toString(cell, "");
    }
}
