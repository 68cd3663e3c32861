package org.wattledger.alarm.rule;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.wattledger.alarm.rule.Limits.Standing;

class TriggerTest {

    private static final Instant START = Instant.parse("2026-03-02T08:00:00Z");
    private static final Limits ABOVE_50 = Limits.above(number(50), number(2));

    @Test
    void aValueThatChattersWithinTheHysteresisGivesOneAlarm() {
        assertThat(run(ABOVE_50, 0, "0=40 1=50 2=51 3=49 4=51 5=48.1 6=48 7=49"))
                .isEqualTo("..AAAA..");
    }

    @Test
    void belowIsTheMirrorOfAbove() {
        assertThat(run(Limits.below(number(207), number(3)), 0, "0=207 1=206.9 2=209.9 3=210"))
                .isEqualTo(".AA.");
    }

    @Test
    void outsideClearsWellInsideTheRange() {
        Limits limits = new Limits(number(207), number(253), number(2), false);
        assertThat(run(limits, 0, "0=253 1=254 2=252 3=251 4=206 5=208 6=260 7=209"))
                .isEqualTo(".AA.AAA.");
    }

    @Test
    void insideClearsWellOutsideTheRange() {
        Limits limits = new Limits(number(10), number(20), number(2), true);
        assertThat(run(limits, 0, "0=9 1=10 2=8 3=7.9 4=21 5=20 6=22 7=23")).isEqualTo(".AA..AA.");
    }

    @Test
    void theConditionMustLastForTheWholeDelay() {
        assertThat(run(ABOVE_50, 5, "0=51 4=51 5=49 6=51 10=51 11=51 12=40")).isEqualTo(".....A.");
    }

    @Test
    void aGapDoesNotCountTowardsTheDelay() {
        assertThat(run(ABOVE_50, 5, "0=51 1=51 600=51 604=51 605=51")).isEqualTo("....A");
    }

    @Test
    void aGapDoesNotClear() {
        assertThat(run(ABOVE_50, 0, "0=51 9000=49 9001=40")).isEqualTo("AA.");
    }

    @Test
    void aQuantityThatIsReadSeldomStillRunsOutItsDelay() {
        assertThat(run(ABOVE_50, 120, "0=40 300=40 600=51 900=51")).isEqualTo("...A");
    }

    @Test
    void aLateReadingChangesNothing() {
        assertThat(run(ABOVE_50, 0, "10=51 5=40 11=40 7=60")).isEqualTo("AA..");
    }

    @Test
    void extremesTellExactlyWhetherAValueBetweenThemCouldRaiseOrClear() {
        Random random = new Random(8);
        for (int round = 0; round < 2000; round++) {
            int low = random.nextInt(10);
            Limits limits = new Limits(
                    random.nextInt(4) == 0 ? null : number(low),
                    random.nextInt(4) == 0 ? null : number(low + 4 + random.nextInt(6)),
                    number(random.nextInt(3)),
                    random.nextBoolean());
            int min = random.nextInt(24) - 4;
            int max = min + random.nextInt(12);
            List<Standing> between = IntStream.rangeClosed(min, max)
                    .mapToObj(value -> limits.judge(number(value)))
                    .toList();
            assertThat(limits.mayRaise(number(min), number(max)))
                    .as("%s %d %d", limits, min, max)
                    .isEqualTo(between.contains(Standing.WRONG));
            assertThat(limits.mayClear(number(min), number(max)))
                    .as("%s %d %d", limits, min, max)
                    .isEqualTo(between.contains(Standing.NORMAL));
        }
    }

    @Test
    void oneOddWeekDoesNotShiftTheUsual() {
        Usual usual = Usual.of(List.of(2000.0, 2100.0, 30_000.0, 1900.0, 2000.0), 5000, 50)
                .orElseThrow();
        assertThat(usual.energy()).isEqualByComparingTo("2000");
        assertThat(usual.limits()).isEqualTo(Limits.above(number(3000), number(500)));
    }

    @Test
    void twiceNextToNothingIsNotUnusual() {
        assertThat(Usual.of(List.of(10.0, 10.0, 10.0), 5000, 50)
                        .orElseThrow()
                        .limits()
                        .high())
                .isEqualByComparingTo("510");
    }

    @Test
    void anHourThatVariesALotNeedsMoreToBeUnusual() {
        assertThat(Usual.of(List.of(1000.0, 2000.0, 3000.0), 0, 50)
                        .orElseThrow()
                        .limits()
                        .high())
                .isEqualByComparingTo("6448");
    }

    @Test
    void twoWeeksMakeNoHabit() {
        assertThat(Usual.of(List.of(10.0, 10.0), 10, 50)).isEmpty();
    }

    /** Takes "second=value" pairs, and gives an A for each after which the alarm is active. */
    private static String run(Limits limits, int delaySeconds, String readings) {
        Trigger trigger = new Trigger(Duration.ofSeconds(delaySeconds), Duration.ofSeconds(8));
        StringBuilder states = new StringBuilder();
        boolean active = false;
        for (String reading : readings.split(" ", -1)) {
            String[] parts = reading.split("=", 2);
            active = trigger.next(
                    active, START.plusSeconds(Long.parseLong(parts[0])), limits.judge(new BigDecimal(parts[1])));
            states.append(active ? 'A' : '.');
        }
        return states.toString();
    }

    private static BigDecimal number(int value) {
        return BigDecimal.valueOf(value);
    }
}
