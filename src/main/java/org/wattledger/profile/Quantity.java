package org.wattledger.profile;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.wattledger.message.Message;

/**
 * A name from the one vocabulary that every make of meter shares: an optional statistic, a subject, and the
 * qualifiers that the subject takes, as in {@code max.demand.active.import.l1}. The natural order suits display.
 */
public final class Quantity implements Comparable<Quantity> {

    static final List<String> STATISTICS = List.of("", "avg", "max", "min");

    /** Bounded, since only names of the vocabulary get in. */
    private static final Map<String, Quantity> KNOWN = new ConcurrentHashMap<>();

    public static final Quantity ACTIVE_POWER = of("power.active");
    public static final Quantity ACTIVE_IMPORT = of("energy.active.import");
    public static final Quantity ACTIVE_EXPORT = of("energy.active.export");
    public static final Quantity REACTIVE_IMPORT = of("energy.reactive.import");
    public static final Quantity REACTIVE_EXPORT = of("energy.reactive.export");

    private final String name;
    private final String statistic;
    private final Subject subject;
    private final List<String> qualifiers;
    private final int[] rank;

    private Quantity(String name, String statistic, Subject subject, List<String> qualifiers, int[] rank) {
        this.name = name;
        this.statistic = statistic;
        this.subject = subject;
        this.qualifiers = qualifiers;
        this.rank = rank;
    }

    /** For names in code and in storage. What a user typed goes through {@link #parse}. */
    public static Quantity of(String name) {
        return parse(name).orElseThrow(() -> new IllegalArgumentException("Not a quantity: " + name));
    }

    public static Optional<Quantity> parse(String name) {
        return Optional.ofNullable(KNOWN.computeIfAbsent(name, Quantity::analyse));
    }

    private static @Nullable Quantity analyse(String name) {
        String first = name.substring(0, Math.max(0, name.indexOf('.')));
        String statistic = STATISTICS.contains(first) ? first : "";
        String rest = statistic.isEmpty() ? name : name.substring(statistic.length() + 1);
        for (Subject subject : Subject.ALL) {
            if ((rest + ".").startsWith(subject.name() + ".")
                    && (statistic.isEmpty() || subject.nature() == Subject.Nature.LEVEL)) {
                List<String> words =
                        List.of(rest.substring(subject.name().length()).split("\\.", -1));
                return qualified(name, statistic, subject, words.subList(1, words.size()));
            }
        }
        return null;
    }

    private static @Nullable Quantity qualified(String name, String statistic, Subject subject, List<String> words) {
        int[] rank = new int[2 + subject.qualifiers().size()];
        rank[0] = STATISTICS.indexOf(statistic);
        rank[1] = Subject.ALL.indexOf(subject);
        int taken = 0;
        for (int i = 0; i < subject.qualifiers().size(); i++) {
            Qualifier qualifier = subject.qualifiers().get(i);
            rank[2 + i] = taken < words.size() ? qualifier.words().indexOf(words.get(taken)) : -1;
            if (rank[2 + i] >= 0) {
                taken++;
            } else if (qualifier.required()) {
                return null;
            }
        }
        return taken == words.size() ? new Quantity(name, statistic, subject, words, rank) : null;
    }

    public String name() {
        return name;
    }

    /** The base unit's symbol; empty for ratios and flags. */
    public String unit() {
        return subject.unit();
    }

    /** The name's first segment, such as {@code energy} or {@code max}. */
    public String family() {
        int dot = name.indexOf('.');
        return dot < 0 ? name : name.substring(0, dot);
    }

    /** The stem without statistic and qualifiers: {@code power.active} for {@code max.power.active.import.l1}. */
    public String subject() {
        return subject.name();
    }

    /** {@code avg}, {@code max} or {@code min} when the meter itself works that out; otherwise empty. */
    public String statistic() {
        return statistic;
    }

    /** The segments after the subject, such as {@code import} and {@code l1}. */
    public List<String> qualifiers() {
        return qualifiers;
    }

    /** Whether it only ever counts up. A net balance is no counter. */
    public boolean counter() {
        return subject.nature() == Subject.Nature.COUNTER && !qualifiers.contains("net");
    }

    /** Whether it counts the whole meter's energy, and not that of one phase, tariff or kind of load. */
    public boolean systemCounter() {
        return counter() && qualifiers.size() == 1 && name.startsWith("energy.");
    }

    public Message label() {
        Message label = Message.of("quantity." + subject.name());
        for (String word : qualifiers) {
            label = Qualifier.extend(label, word);
        }
        return statistic.isEmpty() ? label : Qualifier.extend(label, statistic);
    }

    @Override
    public int compareTo(Quantity other) {
        return Arrays.compare(rank, other.rank);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Quantity quantity && name.equals(quantity.name);
    }

    @Override
    public int hashCode() {
        return name.hashCode();
    }

    @Override
    public String toString() {
        return name;
    }
}
