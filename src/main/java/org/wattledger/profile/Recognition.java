package org.wattledger.profile;

import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wattledger.modbus.Transport;

/**
 * Finds the profile that fits an unknown unit, by reading only and without any I/O. It is driven as an {@link
 * Acquisition} is. Profiles that ask the most of a meter are tried first, and the first that fits wins.
 */
public final class Recognition {

    /** Every meter answers or refuses function 3, so silence after the first request means that no unit is there. */
    private static final Block KNOCK = new Block(3, 0, 2);

    private final Transport transport;
    private final Pacing pacing;
    private final Deque<Profile> untried;
    private @Nullable Trial trial;
    private @Nullable Profile found;
    private boolean knocking;

    public Recognition(List<Profile> profiles, Transport transport) {
        this.transport = transport;
        this.pacing = profiles.stream().map(Profile::pacing).reduce(Pacing.NONE, Pacing::slowest);
        this.untried = new ArrayDeque<>(profiles.stream()
                .filter(profile -> profile.signature().weight() > 0)
                .sorted(Comparator.comparingLong(profile -> -profile.signature().weight()))
                .toList());
        this.knocking = untried.isEmpty() || untried.getFirst().dialect().function() != KNOCK.function();
    }

    /** Slow enough for whatever the unit turns out to be. */
    public Pacing pacing() {
        return pacing;
    }

    /** The block to read now, the same until its fate is reported; null when there is a {@link #result}. */
    public @Nullable Block next() {
        if (knocking) {
            return KNOCK;
        }
        while (found == null && (trial != null || !untried.isEmpty())) {
            if (trial == null) {
                trial = new Trial(untried.removeFirst(), transport);
            }
            if (!trial.blocks.isEmpty()) {
                return trial.blocks.getFirst();
            }
            found = trial.fits() ? trial.profile : null;
            trial = null;
        }
        return null;
    }

    public void answered(int[] registers) {
        knocking = false;
        if (trial != null) {
            trial.replies.add(trial.blocks.removeFirst(), registers);
            if (trial.profile.signature().identity().fails(trial.replies)) {
                trial = null;
            }
        }
    }

    /** Whatever the code, the unit is not of the make being tried. */
    public void refused(int exceptionCode) {
        interrupted();
    }

    /** Some meters ignore what they do not know, so the next make is tried. */
    public void interrupted() {
        knocking = false;
        trial = null;
    }

    public Optional<Profile> result() {
        return Optional.ofNullable(found);
    }

    private static final class Trial {
        private final Profile profile;
        private final RegisterMap map;
        private final Replies replies;
        private final Deque<Block> blocks = new ArrayDeque<>();

        Trial(Profile profile, Transport transport) {
            Map<String, Object> options = profile.settle(Map.of());
            this.profile = profile;
            this.map = profile.possible(options);
            this.replies = new Replies(profile.facts(), options, block -> false);
            Stream<Block> identity = profile.signature()
                    .identity()
                    .names()
                    .flatMap(name -> Stream.ofNullable(profile.facts().get(name)))
                    .map(fact -> fact.field().at());
            Stream<Block> values = profile.signature().plausible().keySet().stream()
                    .flatMap(quantity -> Stream.ofNullable(map.sourceOf(quantity)))
                    .flatMap(Source::blocks);
            Planner planner = profile.cautiousPlanner(transport);
            planner.plan(planner.parts(Stream.concat(identity, values)))
                    .forEach(request -> blocks.add(request.block()));
        }

        boolean fits() {
            return profile.signature().identity().holds(replies)
                    && profile.signature().plausible().entrySet().stream().allMatch(check -> {
                        Source source = map.sourceOf(check.getKey());
                        BigDecimal value = source == null ? null : source.decode(replies);
                        return value != null && check.getValue().contains(value);
                    });
        }
    }
}
