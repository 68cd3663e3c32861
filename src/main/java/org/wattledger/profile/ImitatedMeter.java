package org.wattledger.profile;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wattledger.modbus.Transport;

/** An {@link Imitation} that obeys its profile's commands: it keeps settings and a clock, and resets what they erase. */
public final class ImitatedMeter {

    private static final int NOT_ENABLED = 1;

    private final Writing writing;
    private final List<Command> commands;
    private final Set<Quantity> quantities;
    private final @Nullable MeterClock clock;
    private final List<Argument> settings;

    /** For an erased counter its reading at the time, and for an erased extreme the extreme since. */
    private final Map<Quantity, Double> marks = new HashMap<>();

    private Imitation registers;
    private Duration clockAhead = Duration.ZERO;
    private boolean unlocked;
    private int unit;

    /** {@code facts} replaces the profile's examples for those keys of its {@code device} section that it has. */
    public ImitatedMeter(Profile profile, Map<String, String> facts) {
        writing = profile.commands().writing();
        commands = profile.commands().all();
        quantities = profile.quantities();
        clock = commands.stream()
                .flatMap(command -> Stream.ofNullable(command.clock()))
                .findFirst()
                .orElse(null);
        settings = commands.stream()
                .flatMap(command -> command.parameters().stream())
                .filter(Argument::kept)
                .toList();
        registers = profile.imitate(Map.of(), facts);
        unlocked = writing.unlock().isEmpty();
        if (clock != null) {
            tick(clock.block(), Instant.EPOCH);
        }
    }

    /** The unit id at which it answers: {@code installedAs} until it is given another. */
    public synchronized int unit(int installedAs) {
        if (unit == 0) {
            unit = installedAs;
            addressSetting()
                    .map(setting -> setting.write(BigDecimal.valueOf(installedAs)))
                    .ifPresent(this::store);
        }
        return unit;
    }

    /** The exception code with which it would refuse this read, or 0. */
    public synchronized int refusal(Block block, Transport transport) {
        return registers.refusal(block, transport);
    }

    /** {@code values} answers NaN for a quantity that it does not know. */
    public synchronized int[] read(Block block, Instant now, ToDoubleFunction<Quantity> values) {
        tick(block, now);
        return registers.read(block, quantity -> sinceReset(quantity, values));
    }

    /** Returns the exception code with which it refuses the write, or 0. */
    public synchronized int write(int address, int[] words, Instant now, ToDoubleFunction<Quantity> values) {
        Block block = new Block(3, address, words.length);
        Predicate<Write> sent = write -> write.block().equals(block) && write.heldBy(words);
        if (writing.unlock().stream().anyMatch(write -> write.block().equals(block))) {
            unlocked = writing.unlock().stream().anyMatch(sent);
        } else if (!unlocked) {
            return NOT_ENABLED;
        }
        tick(block, now);
        commands.stream()
                .flatMap(command -> erasures(command, block, words, sent))
                .forEach(erasure -> erase(erasure, values));
        registers = registers.written(address, words);
        if (clock != null && clock.block().contains(block)) {
            clock.decode(registers.stored(clock.block()))
                    .ifPresent(time -> clockAhead = Duration.between(now, time.toInstant(ZoneOffset.UTC)));
        }
        List<Write> restart = writing.restart();
        if (unit != 0 && (restart.isEmpty() || sent.test(restart.get(restart.size() - 1)))) {
            addressSetting()
                    .map(setting -> setting.decode(
                            registers.stored(requireNonNull(setting.place()).block())))
                    .ifPresent(number -> unit = Integer.parseInt(number.toString()));
        }
        return 0;
    }

    private Optional<Argument> addressSetting() {
        return settings.stream()
                .filter(setting -> setting.sets() == Argument.Sets.ADDRESS && setting.form() instanceof Option.Numeric)
                .findFirst();
    }

    private void store(Write write) {
        registers = registers.written(write.block().address(), write.over(registers.stored(write.block())));
    }

    private void tick(Block wanted, Instant now) {
        if (clock != null
                && wanted.address() < clock.block().end()
                && clock.block().address() < wanted.end()) {
            registers = registers.written(
                    clock.block().address(),
                    clock.encode(LocalDateTime.ofInstant(now.plus(clockAhead), ZoneOffset.UTC)));
        }
    }

    private Stream<Erasure> erasures(Command command, Block block, int[] words, Predicate<Write> sent) {
        List<Erasure> found = new ArrayList<>();
        boolean triggered = command.writes().stream().anyMatch(sent);
        for (Argument argument : command.parameters()) {
            Write place = argument.place();
            boolean here = place != null && place.block().equals(block);
            Object value = here ? argument.decode(words) : null;
            triggered |= here && argument.kept() && !Objects.equals(value, argument.decode(registers.stored(block)));
            argument.choices().forEach((name, choice) -> {
                if (name.equals(value) || choice.writes().stream().anyMatch(sent)) {
                    found.add(choice.erases());
                }
            });
        }
        return Stream.concat(found.stream(), triggered ? Stream.of(command.erases()) : Stream.empty());
    }

    private void erase(Erasure erasure, ToDoubleFunction<Quantity> values) {
        quantities.stream()
                .filter(erasure::covers)
                .forEach(quantity -> marks.put(quantity, values.applyAsDouble(measured(quantity))));
    }

    /** Demand is the plant's own, and is back as soon as it is reset. */
    private double sinceReset(Quantity quantity, ToDoubleFunction<Quantity> values) {
        if (!marks.containsKey(quantity) || quantity.family().equals("demand")) {
            return values.applyAsDouble(quantity);
        }
        double value = values.applyAsDouble(measured(quantity));
        return switch (quantity.statistic()) {
            case "max" -> marks.merge(quantity, value, Math::max);
            case "min" -> marks.merge(quantity, value, Math::min);
            default -> value - marks.getOrDefault(quantity, 0.0);
        };
    }

    private static Quantity measured(Quantity quantity) {
        return Quantity.of(quantity.name().replaceFirst("^(max|min)\\.", ""));
    }
}
