package org.wattledger.meterlog.upm209;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wattledger.message.Refusal;
import org.wattledger.modbus.ModbusException;
import org.wattledger.profile.Quantity;

/**
 * Which counters are in a record of the counter log. They come in the order of their codes, which is also that of the
 * live counters, but without those that the model or the wiring lacks.
 */
public record CounterColumns(List<Integer> codes) {

    /** Which apparent energy counters a meter is made with. */
    public enum Apparent {
        TOTAL,
        SEPARATE,
        BOTH
    }

    /** The parts of a counter's name. An empty load is both kinds, and an empty phase is the system. */
    private record Name(String kind, String direction, String load, String phase) {

        Quantity quantity() {
            return Quantity.of("energy" + kind + direction + load + phase);
        }
    }

    public static final int LIVE = 0x0400;
    public static final int FIRST_CODE = 0xD7;

    private static final String NET = ".net";
    private static final List<String> LOADS = List.of(".capacitive", ".inductive", "");
    private static final List<Name> ALL = names();

    public static CounterColumns of(int wiring, Apparent apparent) {
        return new CounterColumns(IntStream.range(0, ALL.size())
                .filter(i -> wiredFor(ALL.get(i), wiring) && madeWith(ALL.get(i), apparent))
                .mapToObj(i -> FIRST_CODE + i)
                .toList());
    }

    /** Asks the meter, since the manual leaves the length of a record open. The likeliest is tried first. */
    public static CounterColumns find(Sender meter, Memory memory, Apparent likeliest, int maxRead)
            throws ModbusException {
        List<CounterColumns> layouts = Stream.of(memory.installation().wiring(), Installation.FOUR_WIRES)
                .flatMap(wiring -> Stream.concat(Stream.of(likeliest), Stream.of(Apparent.values()))
                        .map(apparent -> of(wiring, apparent)))
                .distinct()
                .toList();
        for (CounterColumns layout : layouts) {
            // The likeliest goes ahead even when it is too long, so that the refusal names that cause.
            if ((layout.fits(maxRead) || layout.equals(layouts.get(0)))
                    && new Transfer(
                                    meter,
                                    LogKind.COUNTERS,
                                    layout.dataWords(),
                                    memory.periodSeconds(LogKind.COUNTERS),
                                    maxRead)
                            .fitsRecords()) {
                return layout;
            }
        }
        throw Refusal.conflict(null, "log.counters.layout");
    }

    public static boolean canBeRead(Installation meter, int maxRead) {
        return of(meter.wiring(), Apparent.SEPARATE).fits(maxRead);
    }

    public int dataWords() {
        return 2 * codes.size();
    }

    /** The live value of each column, in tenths of its unit. */
    public long[] readLive(Sender meter) throws ModbusException {
        int perRequest = 15;
        long[] all = new long[ALL.size()];
        for (int first = 0; first < all.length; first += perRequest) {
            int[] words = meter.read(LIVE + 4 * first, 4 * Math.min(perRequest, all.length - first));
            for (int i = 0; i < words.length / 4; i++) {
                all[first + i] = (Words.pair(words, 4 * i) << 32) | Words.pair(words, 4 * i + 2);
            }
        }
        return codes.stream().mapToLong(code -> all[code - FIRST_CODE]).toArray();
    }

    /** Whether the column counts up. The others are balances, which follow from these. */
    boolean counts(int column) {
        return !name(column).direction().equals(NET);
    }

    /** Each quantity that the columns give, as the sign with which each of some columns goes into it. */
    public SortedMap<Quantity, Map<Integer, Integer>> sums() {
        Map<Name, Map<Integer, Integer>> sums = new HashMap<>();
        IntStream.range(0, codes.size()).filter(this::counts).forEach(i -> sums.put(name(i), Map.of(i, 1)));
        derive(sums, name -> new Name(name.kind, name.direction, "", name.phase), name -> 1);
        if (sums.keySet().stream().allMatch(name -> name.phase.equals(".l1"))) {
            derive(sums, name -> new Name(name.kind, name.direction, name.load, ""), name -> 1);
        }
        derive(
                sums,
                name -> name.phase.isEmpty() ? new Name(name.kind, NET, name.load, "") : name,
                name -> name.direction.equals(".import") ? 1 : -1);
        SortedMap<Quantity, Map<Integer, Integer>> named = new TreeMap<>();
        sums.forEach((name, terms) -> named.put(name.quantity(), terms));
        return named;
    }

    /** Adds each whole that is not there yet, as the sum of its parts. */
    private static void derive(
            Map<Name, Map<Integer, Integer>> sums, Function<Name, Name> whole, Function<Name, Integer> sign) {
        Map<Name, Map<Integer, Integer>> wholes = new HashMap<>();
        sums.forEach((part, terms) -> terms.keySet()
                .forEach(column -> wholes.computeIfAbsent(whole.apply(part), key -> new HashMap<>())
                        .put(column, sign.apply(part))));
        wholes.forEach(sums::putIfAbsent);
    }

    private boolean fits(int maxRead) {
        return LogRecord.STAMP_WORDS + dataWords() <= Transfer.blockWords(maxRead);
    }

    private Name name(int column) {
        return ALL.get(codes.get(column) - FIRST_CODE);
    }

    /** User manual, 8.14. */
    private static boolean wiredFor(Name name, int wiring) {
        return wiring == Installation.FOUR_WIRES
                || name.direction.equals(NET)
                || name.phase.equals(wiring == Installation.ONE_PHASE ? ".l1" : "");
    }

    private static boolean madeWith(Name name, Apparent apparent) {
        if (!name.kind.equals(".apparent") || apparent == Apparent.BOTH) {
            return true;
        }
        return name.load.isEmpty()
                ? apparent == Apparent.TOTAL || name.direction.equals(NET)
                : apparent == Apparent.SEPARATE;
    }

    private static List<Name> names() {
        List<Name> names = new ArrayList<>();
        add(names, ".active", List.of(""), List.of(""));
        add(names, ".apparent", LOADS, LOADS);
        add(names, ".reactive", LOADS.subList(0, 2), LOADS);
        return List.copyOf(names);
    }

    private static void add(List<Name> names, String kind, List<String> loads, List<String> balances) {
        for (String phase : List.of(".l1", ".l2", ".l3", "")) {
            for (String load : loads) {
                names.add(new Name(kind, ".import", load, phase));
                names.add(new Name(kind, ".export", load, phase));
            }
        }
        balances.forEach(load -> names.add(new Name(kind, NET, load, "")));
    }
}
