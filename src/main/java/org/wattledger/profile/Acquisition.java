package org.wattledger.profile;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.wattledger.message.Message;
import org.wattledger.modbus.Transport;

/**
 * Reading one meter, poll after poll, without any I/O. One thread calls {@link #start}, sends each {@link #next} block
 * and reports its fate, and then calls {@link #finish}.
 *
 * <p>A poll reads the meter's facts first when they are due, since they decide which quantities exist. Then come the
 * live quantities, and last those batches of slower ones whose turn it is.
 */
public final class Acquisition {

    private static final long NEVER = Long.MIN_VALUE;
    private static final int QUANTITIES_NAMED = 8;

    private enum Stage {
        FACTS,
        VALUES,
        OVER
    }

    private final Profile profile;
    private final Transport transport;
    private final double phase;
    private final Planner planner;
    private final Conversation conversation;
    private final Device device;
    private final TariffWatch tariffs = new TariffWatch();
    private final BitSet asked = new BitSet();

    private @Nullable BitSet chosen;
    private List<Batch> batches = List.of();
    private long[] turnRead = new long[0];
    private long factsTurn = NEVER;
    private Stage stage = Stage.OVER;
    private Instant time = Instant.EPOCH;
    private boolean stale = true;
    private int lessonsReported;
    private Map<String, String> shown = Map.of();
    private List<Message> warnings = List.of();

    Acquisition(Profile profile, Map<String, Object> options, Transport transport, long seed) {
        this.profile = profile;
        this.transport = transport;
        this.phase = new SplittableRandom(seed).nextDouble();
        this.planner = profile.planner(transport);
        this.conversation = new Conversation(planner, profile.facts(), options);
        this.device = new Device(profile.facts(), options);
    }

    public void start(Instant time) {
        this.time = time;
        conversation.begin();
        asked.clear();
        long turn = turn(profile.factsPeriod(), 0);
        if (turn != factsTurn) {
            factsTurn = turn;
            device.doubt();
        }
        stage = Stage.FACTS;
        if (!device.settled()) {
            conversation.ask(planner.parts(device.pendingBlocks()));
        }
    }

    /** The block to read now, the same until its fate is reported; null when the poll is complete. */
    public @Nullable Block next() {
        Block block = conversation.next();
        if (block == null && stage == Stage.FACTS) {
            stage = Stage.VALUES;
            absorbFacts();
            askValues();
            block = conversation.next();
        }
        return block;
    }

    /** Takes over the array, which holds one unsigned register in each element. */
    public void answered(int[] registers) {
        conversation.answered(registers);
    }

    /** The meter itself sent an exception reply. */
    public void refused(int exceptionCode) {
        conversation.refused(exceptionCode);
    }

    /** No usable reply came, and the poll ends here. What it has read is kept. */
    public void interrupted() {
        conversation.interrupted();
        if (stage == Stage.FACTS) {
            absorbFacts();
        }
        stage = Stage.OVER;
        if (conversation.replies().isEmpty()) {
            // Whatever answers after a silence may be another meter.
            device.doubt();
        }
    }

    /** Makes the next poll read everything, as is due after a meter's settings were written. */
    public void refresh() {
        device.doubtAll();
        Arrays.fill(turnRead, NEVER);
    }

    /** The values that this poll has read up to now. */
    public ReadingValues soFar() {
        int expected = 0;
        for (int i = asked.nextSetBit(0); i >= 0; i = asked.nextSetBit(i + 1)) {
            expected += batches.get(i).definitions().size();
        }
        ReadingValues.Builder values = new ReadingValues.Builder(expected);
        for (int i = asked.nextSetBit(0); i >= 0; i = asked.nextSetBit(i + 1)) {
            batches.get(i).decode(conversation.replies(), values);
        }
        return values.build();
    }

    public Poll finish() {
        stage = Stage.OVER;
        ReadingValues values = soFar();
        stale |= tickOffBatches() && tariffs.observe(values);

        if (stale || lessonsReported != conversation.revision()) {
            stale = false;
            lessonsReported = conversation.revision();
            shown = device.shown();
            warnings = warnings();
        }
        return new Poll(time, values, shown, warnings);
    }

    private void absorbFacts() {
        if (!device.settled()) {
            Object serial = device.value("serial");
            stale |= device.absorb(conversation.replies());
            if (serial != null && !Objects.equals(serial, device.value("serial"))) {
                conversation.forget();
                Arrays.fill(turnRead, NEVER);
            }
        }
        if (chosen == null ? device.settled() : stale) {
            BitSet applying = RegisterMap.choose(profile.definitions(), definition -> definition.applies(device));
            if (!applying.equals(chosen)) {
                chosen = applying;
                batches = profile.batches(applying, transport);
                turnRead = new long[batches.size()];
                Arrays.fill(turnRead, NEVER);
            }
        }
    }

    private void askValues() {
        for (int i = 0; i < batches.size(); i++) {
            if (batches.get(i).period().isZero() || turnRead[i] != turnOf(i)) {
                asked.set(i);
                conversation.ask(batches.get(i));
            }
        }
        conversation.retryUnreadable(time);
    }

    private long turnOf(int batch) {
        return turn(batches.get(batch).period(), (batch + 1.0) / (batches.size() + 1));
    }

    /** Counts periods, shifted for each meter and each batch so that slow reads do not fall together. */
    private long turn(Duration period, double shift) {
        return Math.floorDiv(time.getEpochSecond() + (long) ((phase + shift) * period.toSeconds()), period.toSeconds());
    }

    /** Returns whether any slow batch was read in full. */
    private boolean tickOffBatches() {
        boolean any = false;
        for (int i = asked.nextSetBit(0); i >= 0; i = asked.nextSetBit(i + 1)) {
            Batch batch = batches.get(i);
            if (!batch.period().isZero() && batch.parts().stream().allMatch(conversation.replies()::settled)) {
                turnRead[i] = turnOf(i);
                any = true;
            }
        }
        return any;
    }

    private List<Message> warnings() {
        List<Message> found = new ArrayList<>();
        if (profile.signature().identity().fails(device)) {
            found.add(Message.of("profile.warning.identity", profile.name()));
        }
        List<String> facts = profile.facts().values().stream()
                .filter(fact -> fact.assumed() == null
                        && conversation.unreadable(fact.field().at()))
                .map(Fact::name)
                .toList();
        List<String> quantities = batches.stream()
                .flatMap(batch -> batch.definitions().stream())
                .filter(definition -> unreadable(definition.source()))
                .map(Definition::quantity)
                .sorted()
                .map(Quantity::name)
                .toList();
        if (!facts.isEmpty()) {
            found.add(Message.of("profile.warning.unreadableFacts", listed(facts)));
        }
        if (!quantities.isEmpty()) {
            found.add(Message.of("profile.warning.unreadable", listed(quantities)));
        }
        tariffs.suspects().forEach(total -> found.add(Message.of("profile.warning.tariff", total.name())));
        return List.copyOf(found);
    }

    private boolean unreadable(Source source) {
        return source instanceof Source.FirstOf first
                ? first.sources().stream().allMatch(this::unreadable)
                : source.blocks().anyMatch(block -> conversation.unreadable(block) && !assumed(block));
    }

    private boolean assumed(Block block) {
        return profile.facts().values().stream()
                .anyMatch(fact -> fact.assumed() != null && fact.field().at().equals(block));
    }

    private static Object listed(List<String> names) {
        String first = names.stream().limit(QUANTITIES_NAMED).collect(Collectors.joining(", "));
        return names.size() <= QUANTITIES_NAMED
                ? first
                : Message.of("profile.warning.more", first, names.size() - QUANTITIES_NAMED);
    }
}
