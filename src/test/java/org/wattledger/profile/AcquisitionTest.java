package org.wattledger.profile;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wattledger.modbus.Transport;

class AcquisitionTest {

    private static final Profile UPM209 = BuiltInProfiles.find("algodue-upm209").orElseThrow();
    private static final Quantity V1 = Quantity.of("voltage.l1");
    private static final Quantity V2 = Quantity.of("voltage.l2");
    private static final Quantity HARMONIC = Quantity.of("harmonic.current.l3.h5");

    private final PaperMeter meter = upm209();
    private final Acquisition acquisition = UPM209.acquire(Map.of(), Transport.RTU, 1);
    private Instant now = Instant.parse("2026-03-02T12:00:00Z");

    private static PaperMeter upm209() {
        return new PaperMeter()
                .zero(0x0000, 0x0079)
                .zero(0x010E, 0x0193)
                .zero(0x0200, 0x031F)
                .zero(0x0400, 0x04DB)
                .zero(0x0500, 0x063F)
                .zero(0x2000, 0x201D)
                .zero(0x2026, 0x2041)
                .zero(0x2100, 0x214B)
                .put(0x0000, "0003 9210")
                .put(0x2000, "4131")
                .put(0x200A, "0000 000A 0000 0002")
                .put(0x203C, "0000 0001");
    }

    private static Set<Quantity> everything() {
        return upm209().poll(UPM209.acquire(Map.of(), Transport.RTU, 1), Instant.EPOCH)
                .values()
                .keySet();
    }

    private Poll poll() {
        now = now.plusSeconds(1);
        return meter.poll(acquisition, now);
    }

    private Set<Quantity> readIn(int polls) {
        Set<Quantity> read = new HashSet<>();
        for (int i = 0; i < polls; i++) {
            read.addAll(poll().values().keySet());
        }
        return read;
    }

    private int fewestRequests() {
        int fewest = Integer.MAX_VALUE;
        for (int i = 0; i < 5; i++) {
            poll();
            fewest = Math.min(fewest, meter.requests.size());
        }
        return fewest;
    }

    @Test
    void firstContactReadsEverythingAndLaterPollsTheLiveValues() {
        Poll first = poll();
        Poll second = poll();

        assertThat(first.device()).containsEntry("serial", "A1");
        assertThat(first.values()).containsKeys(V1, HARMONIC);

        assertThat(second.device()).isEqualTo(first.device());
        assertThat(second.values()).containsKeys(V1, Quantity.ACTIVE_IMPORT, Quantity.REACTIVE_EXPORT);
        assertThat(meter.requests)
                .containsExactly(
                        new Block(3, 0x0000, 0x76),
                        new Block(3, 0x0418, 8),
                        new Block(3, 0x047C, 8),
                        new Block(3, 0x04C0, 16));
    }

    @Test
    void slowValuesComeAtTheirOwnPaceAndNotAllAtOnce() {
        poll();
        Map<Quantity, Integer> times = new HashMap<>();
        int most = 0;
        for (int i = 0; i < 600; i++) {
            poll().values().keySet().forEach(quantity -> times.merge(quantity, 1, Integer::sum));
            most = Math.max(most, meter.requests.size());
        }

        assertThat(times)
                .containsEntry(V1, 600)
                .containsEntry(Quantity.of("demand.active.import"), 10)
                .containsEntry(HARMONIC, 2);
        assertThat(most).isLessThanOrEqualTo(4 + 3);
    }

    @Test
    void asciiRequestsKeepToTheirOwnLimit() {
        meter.poll(UPM209.acquire(Map.of(), Transport.ASCII, 1), now);

        assertThat(meter.requests).isNotEmpty().allMatch(block -> block.count() <= 63);
    }

    @Test
    void firstContactResumesOnALineThatCarriesOneRequestInEachPoll() {
        meter.ignores = block -> meter.requests.size() > 1;

        assertThat(readIn(60)).containsAll(everything());
        assertThat(poll().warnings()).isEmpty();
    }

    @Test
    void whatWasReadBeforeATimeOutIsKept() {
        poll();
        meter.ignores = block -> block.address() == 0x0418;

        assertThat(poll().values()).containsKey(V1).doesNotContainKey(Quantity.ACTIVE_IMPORT);
    }

    @Test
    void aNoisyLineTeachesNothing() {
        poll();
        Random random = new Random(7);
        meter.ignores = block -> random.nextInt(3) == 0;
        readIn(2000);
        meter.ignores = block -> false;

        assertThat(fewestRequests()).isEqualTo(4);
        assertThat(poll().warnings()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void aLimitLowerThanTheManualsIsFoundAndRemembered(int exceptionCode) {
        meter.maxRegisters = 50;
        meter.tooLongCode = exceptionCode;

        assertThat(readIn(3)).containsAll(everything());
        readIn(900);
        for (int i = 0; i < 300; i++) {
            assertThat(poll().warnings()).isEmpty();
            assertThat(meter.requests).allMatch(block -> block.count() <= 50);
        }
        assertThat(fewestRequests()).isEqualTo(exceptionCode == 3 ? 6 : 7);
    }

    @Test
    void aMissingRegisterIsNamedAndCostsOneMoreRequest() {
        meter.registers.remove(0x0056);

        Poll first = poll();

        assertThat(first.values()).hasSize(everything().size() - 1).doesNotContainKey(Quantity.of("tan_phi.l1"));
        assertThat(first.warnings()).singleElement().asString().contains("refuses to give tan_phi.l1.");
        assertThat(fewestRequests()).isEqualTo(5);
    }

    @Test
    void aBlockThatIsIgnoredRatherThanRefusedIsNarrowedDownToo() {
        meter.ignores = block -> block.contains(new Block(3, 0x0056, 1));
        readIn(60);

        Poll poll = poll();

        assertThat(poll.values()).containsKeys(V1, Quantity.of("frequency"), Quantity.ACTIVE_IMPORT);
        assertThat(poll.warnings()).singleElement().asString().contains("tan_phi.l1.");
    }

    @Test
    void aMissingRegionNeverHoldsUpTheLiveValues() {
        meter.registers.keySet().removeIf(address -> address >= 0x0500 && address < 0x0640);
        for (int i = 0; i < 40; i++) {
            assertThat(poll().values()).containsKeys(V1, Quantity.ACTIVE_IMPORT);
            assertThat(meter.requests)
                    .filteredOn(block -> meter.exceptionFor(block) != 0)
                    .hasSizeLessThanOrEqualTo(16);
        }

        assertThat(poll().warnings()).singleElement().asString().contains("harmonic.voltage.l1.h0", "and 152 more");
    }

    @Test
    void aMeterThatRefusedEverythingWhileStartingIsReadOnceItIsUp() {
        meter.functions = List.of();
        assertThat(readIn(100)).isEmpty();
        meter.functions = List.of(3);

        assertThat(readIn(130)).containsAll(everything());
        assertThat(poll().warnings()).isEmpty();
    }

    @Test
    void whateverAMeterRefusesEverythingElseIsRead() {
        Set<Quantity> everything = everything();
        for (int seed = 0; seed < 15; seed++) {
            Random random = new Random(seed);
            PaperMeter odd = upm209();
            odd.maxRegisters = 8 + random.nextInt(118);
            odd.tooLongCode = 2 + random.nextInt(2);
            random.ints(random.nextInt(12), 0, 0x0640).forEach(odd.registers::remove);
            Acquisition reader = UPM209.acquire(Map.of(), Transport.TCP, seed);
            Set<Quantity> readable = UPM209.possible(UPM209.settle(Map.of())).resolved().values().stream()
                    .filter(definition -> everything.contains(definition.quantity()))
                    .filter(definition -> odd.exceptionFor(
                                    definition.source().blocks().findFirst().orElseThrow())
                            == 0)
                    .map(Definition::quantity)
                    .filter(quantity -> !quantity.systemCounter())
                    .collect(Collectors.toSet());
            Set<Quantity> read = new HashSet<>();
            for (int i = 0; i < 30; i++) {
                read.addAll(odd.poll(reader, now).values().keySet());
            }

            assertThat(read).as("seed " + seed).containsAll(readable);
        }
    }

    @Test
    void aChangeOfWiringIsNoticedWithinAMinute() {
        Map<String, String> before = poll().device();
        meter.put(0x203C, "0000 0003");

        Poll noticed = Stream.generate(this::poll)
                .limit(60)
                .filter(poll -> !poll.device().equals(before))
                .findFirst()
                .orElseThrow();

        assertThat(noticed.device()).containsEntry("wiring", "1 phase");
        assertThat(noticed.values()).containsKey(V1).doesNotContainKey(V2);
    }

    @Test
    void afterASilenceTheSerialNumberComesWithTheFirstValues() {
        poll();
        meter.ignores = block -> true;
        poll();
        meter.ignores = block -> false;
        meter.put(0x2000, "4232");

        Poll back = poll();

        assertThat(back.device()).containsEntry("serial", "B2");
        assertThat(back.values()).containsKeys(V1, HARMONIC);
    }

    @Test
    void aForeignIdentityIsAWarningAndTheMeterIsStillRead() {
        meter.put(0x200A, "0000 0063");

        Poll poll = poll();

        assertThat(poll.warnings()).singleElement().asString().contains("does not identify itself as Algodue UPM209");
        assertThat(poll.device()).containsEntry("model", "99");
        assertThat(poll.values().get(V1)).isEqualByComparingTo("234");
    }

    @Test
    void aBusyMeterIsAskedAgainAtTheNextPoll() {
        acquisition.start(now);
        while (acquisition.next() != null) {
            acquisition.refused(6);
        }

        assertThat(acquisition.finish().values()).isEmpty();
        assertThat(poll().values()).containsKeys(V1, HARMONIC);
    }
}
