package org.wattledger.ui.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.wattledger.profile.BuiltInProfiles;
import org.wattledger.profile.Profile;
import org.wattledger.profile.Quantity;

class PhaseRowTest {

    @Test
    void phasesStandSideBySide() {
        List<Quantity> quantities = Stream.of(
                        "current.n",
                        "current.l1",
                        "voltage.l2",
                        "voltage.l3_l1",
                        "voltage.ll",
                        "harmonic.current.l2.h5")
                .map(Quantity::of)
                .toList();

        assertThat(PhaseRow.of(quantities))
                .map(row -> row.base() + " " + row.members())
                .containsExactly(
                        "voltage {L2=voltage.l2}",
                        "voltage.ll {L3=voltage.l3_l1, SYSTEM=voltage.ll}",
                        "current {L1=current.l1, N=current.n}",
                        "harmonic.current.h5 {L2=harmonic.current.l2.h5}");
    }

    @Test
    void everyQuantityOfEveryProfileHasAPlaceOfItsOwn() {
        for (Profile profile : BuiltInProfiles.all()) {
            assertThat(PhaseRow.of(profile.quantities()).stream().flatMap(row -> row.members().values().stream()))
                    .containsExactlyInAnyOrderElementsOf(profile.quantities());
        }
    }
}
