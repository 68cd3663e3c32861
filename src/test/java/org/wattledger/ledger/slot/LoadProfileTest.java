package org.wattledger.ledger.slot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.junit.jupiter.api.Test;
import org.wattledger.ledger.slot.LoadProfile.Exceedance;
import org.wattledger.ledger.slot.LoadProfile.Hour;
import org.wattledger.ledger.slot.LoadProfile.Peak;

class LoadProfileTest {

    private static final Instant START = Instant.parse("2025-10-25T22:00:00Z");

    /** Slots from midnight in Rome on the day that has 25 hours. A power below zero leaves its slot missing. */
    static Slots slots(int count, IntUnaryOperator watts) {
        long first = Slots.numberAt(START.toEpochMilli());
        Slots slots = new Slots(first, first + count);
        for (int i = 0; i < count; i++) {
            if (watts.applyAsInt(i) >= 0) {
                slots.book(i, watts.applyAsInt(i) * 250L, Slots.MILLIS, Quality.MEASURED);
            }
        }
        return slots;
    }

    @Test
    void aShortOutageDoesNotSetTheBaseLoad() {
        // 5 slots at 0, 55 at 2 kW and 40 at 10 kW: of 510 kW in all, 95 × 2 lie below the base load.
        LoadProfile profile = new LoadProfile(slots(100, i -> i < 5 ? 0 : i < 60 ? 2000 : 10_000));

        assertThat(profile.baseLoad().orElseThrow().power()).isEqualTo(2000);
        assertThat(profile.baseLoad().orElseThrow().shareOfEnergy()).isCloseTo(190.0 / 510, within(1e-12));
        assertThat(profile.peak()).contains(new Peak(START.plusSeconds(60 * 900), 10_000, Quality.MEASURED));
    }

    @Test
    void aSolarRoofLowersTheBaseLoadButNotThatOfTheNight() {
        ZoneId rome = ZoneId.of("Europe/Rome");
        LoadProfile profile = new LoadProfile(slots(100, i -> i >= 48 && i < 64 ? 500 : 3000));

        assertThat(profile.baseLoad().orElseThrow().power()).isEqualTo(500);
        assertThat(profile.nightLoad(rome)).hasValue(3000);
        assertThat(new LoadProfile(slots(80, i -> 3000)).nightLoad(rome)).isEmpty();
    }

    @Test
    void lessThanADayHasNoBaseLoad() {
        assertThat(new LoadProfile(slots(200, i -> i < 40 ? 5000 : -1)).baseLoad())
                .isEmpty();
    }

    @Test
    void missingAndPartialSlotsAreNotOnTheDurationCurve() {
        Slots slots = slots(5, i -> new int[] {1000, -1, 3000, 2000, -1}[i]);
        slots.book(4, 900_000, 60_000, Quality.MEASURED);

        assertThat(new LoadProfile(slots).durationCurve(10))
                .containsExactly(new Exceedance(0.25, 3000), new Exceedance(0.5, 2000), new Exceedance(0.75, 1000));
    }

    @Test
    void aThinnedCurveKeepsBothEnds() {
        assertThat(new LoadProfile(slots(1001, i -> i)).durationCurve(3))
                .containsExactly(new Exceedance(0.25, 1000), new Exceedance(125.25, 500), new Exceedance(250.25, 0));
    }

    @Test
    void theHourThatHappensTwiceHasTheMeanOfBoth() {
        List<Hour> hours =
                new LoadProfile(slots(100, i -> i < 4 ? -1 : i < 12 ? 1000 : 3000)).byHour(ZoneId.of("Europe/Rome"));

        assertThat(hours).hasSize(24);
        assertThat(hours.subList(0, 4)).extracting(Hour::power).containsExactly(null, 1000.0, 2000.0, 3000.0);
    }
}
