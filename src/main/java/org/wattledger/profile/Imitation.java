package org.wattledger.profile;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.wattledger.modbus.Transport;

/** A meter's registers, worked out backwards from its profile. Immutable. */
final class Imitation {

    private static final int WIDEST_NUMBER = 4;

    private final Profile profile;
    private final Map<String, Object> options;

    /** Facts and written settings, by {@link #key}. */
    private final NavigableMap<Integer, Integer> settings;

    private final NavigableMap<Integer, List<Encoder>> encoders;

    private Imitation(
            Profile profile,
            Map<String, Object> options,
            NavigableMap<Integer, Integer> settings,
            NavigableMap<Integer, List<Encoder>> encoders) {
        this.profile = profile;
        this.options = options;
        this.settings = settings;
        this.encoders = encoders;
    }

    static Imitation of(Profile profile, Map<String, Object> options, Map<String, String> given) {
        NavigableMap<Integer, Integer> settings = new TreeMap<>();
        for (Command command : profile.commands().all()) {
            putExamples(command, settings);
        }
        for (Fact fact : profile.facts().values()) {
            Block at = fact.field().at();
            int[] registers = settingsIn(settings, at);
            String example = given.getOrDefault(fact.name(), fact.example());
            if (fact.format() == Fact.Format.TEXT) {
                String text = Objects.requireNonNullElse(example, "SIMULATED") + "\0".repeat(2 * at.count());
                for (int i = 0; i < at.count(); i++) {
                    registers[i] = fact.field().coding().ordered((text.charAt(2 * i) << 8) | text.charAt(2 * i + 1));
                }
            } else {
                BigDecimal usual =
                        fact.names().isEmpty() ? BigDecimal.ONE : fact.names().firstKey();
                Coding coding = fact.field().coding();
                coding.write(
                        coding.pattern((example == null ? usual : new BigDecimal(example)).doubleValue()),
                        registers,
                        0);
            }
            put(settings, at, registers);
        }
        return withSettings(profile, options, settings);
    }

    /** Where commands share a register, the last one's example counts. */
    private static void putExamples(Command command, NavigableMap<Integer, Integer> settings) {
        for (Argument argument : command.parameters()) {
            Write example = argument.place();
            if (example != null) {
                int[] before = settingsIn(settings, example.block());
                put(settings, example.block(), argument.kept() ? example.over(before) : before);
            }
        }
    }

    private static Imitation withSettings(
            Profile profile, Map<String, Object> options, NavigableMap<Integer, Integer> settings) {
        Replies own = new Replies(profile.facts(), options, block -> false);
        profile.facts().values().stream()
                .map(fact -> fact.field().at())
                .forEach(at -> own.add(at, settingsIn(settings, at)));
        Map<String, Object> known = new HashMap<>(options);
        profile.facts().keySet().forEach(name -> known.compute(name, (key, old) -> own.value(name)));
        NavigableMap<Integer, List<Encoder>> encoders = new TreeMap<>();
        profile.definitions().stream()
                .filter(definition -> definition.applies(known::get))
                .flatMap(definition -> Encoder.of(definition, known::get).stream())
                .filter(encoder -> !isSetting(profile, encoder.field()))
                .forEach(encoder -> encoders.computeIfAbsent(key(encoder.field().at()), at -> new ArrayList<>())
                        .add(encoder));
        return new Imitation(profile, options, settings, encoders);
    }

    /** A value that a command sets, such as the tariff in force, is not the plant's to give. */
    private static boolean isSetting(Profile profile, Field field) {
        return profile.commands().all().stream()
                .flatMap(command -> command.parameters().stream())
                .filter(Argument::kept)
                .anyMatch(setting ->
                        setting.place() != null && setting.place().field().equals(field));
    }

    /** The same meter after a write to its holding registers. What it measures cannot be overwritten. */
    Imitation written(int address, int[] registers) {
        NavigableMap<Integer, Integer> changed = new TreeMap<>(settings);
        put(changed, new Block(3, address, registers.length), registers);
        return withSettings(profile, options, changed);
    }

    /** The exception code with which the meter would refuse this read, or 0. */
    int refusal(Block block, Transport transport) {
        Dialect dialect = profile.dialect();
        if (block.count() < 1 || block.count() > dialect.limit(transport)) {
            return 3;
        }
        Planner planner = profile.planner(transport);
        boolean exists = planner.crossable(block)
                || IntStream.range(0, block.count())
                        .allMatch(i -> settings.containsKey(key(block) + i)
                                || planner.crossable(new Block(block.function(), block.address() + i, 1)));
        return (exists
                        && block.end() <= Block.ADDRESSES
                        && dialect.aligned(block).equals(block))
                ? 0
                : 2;
    }

    /** {@code values} answers NaN for a quantity that it does not know. Registers that hold nothing read 0. */
    int[] read(Block block, ToDoubleFunction<Quantity> values) {
        int[] registers = settingsIn(settings, block);
        for (List<Encoder> here : encoders.subMap(key(block) - WIDEST_NUMBER + 1, key(block) + block.count())
                .values()) {
            for (Encoder encoder : here) {
                encoder.write(values.applyAsDouble(encoder.quantity()), registers, block.address());
            }
        }
        return registers;
    }

    /** What was written to these registers, or put there at the start. */
    int[] stored(Block block) {
        return settingsIn(settings, block);
    }

    private static int[] settingsIn(NavigableMap<Integer, Integer> settings, Block block) {
        int[] registers = new int[block.count()];
        settings.subMap(key(block), key(block) + block.count())
                .forEach((at, word) -> registers[at - key(block)] = word);
        return registers;
    }

    private static void put(Map<Integer, Integer> settings, Block block, int[] registers) {
        for (int i = 0; i < block.count(); i++) {
            settings.put(key(block) + i, registers[i]);
        }
    }

    /** Function and address in one number, with room between the functions. */
    private static int key(Block block) {
        return 2 * Block.ADDRESSES * block.function() + block.address();
    }
}
