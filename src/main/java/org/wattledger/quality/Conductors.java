package org.wattledger.quality;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.wattledger.profile.Quantity;

/** The ways in which a meter can give its voltages, best first. */
enum Conductors {
    PHASES(1, ".l1", ".l2", ".l3"),
    LINES(Math.sqrt(3), ".l1_l2", ".l2_l3", ".l3_l1"),
    /** A single-phase meter's bare name. */
    SINGLE(1, "");

    /** Its nominal voltage over that from phase to neutral. */
    final double factor;

    @SuppressWarnings("ImmutableEnumChecker")
    private final List<String> suffixes;

    Conductors(double factor, String... suffixes) {
        this.factor = factor;
        this.suffixes = List.of(suffixes);
    }

    List<Quantity> of(String subject) {
        return suffixes.stream()
                .map(suffix -> Quantity.parse(subject + suffix))
                .flatMap(Optional::stream)
                .toList();
    }

    /** The first for which there is a value of the subject. */
    static Optional<Conductors> giving(String subject, Predicate<Quantity> known) {
        return Stream.of(values())
                .filter(conductors -> conductors.of(subject).stream().anyMatch(known))
                .findFirst();
    }
}
