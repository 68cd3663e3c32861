package org.wattledger.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.wattledger.meterlog.upm209.Extent;
import org.wattledger.meterlog.upm209.Flow;
import org.wattledger.meterlog.upm209.LogKind;
import org.wattledger.meterlog.upm209.LogRecord;
import org.wattledger.meterlog.upm209.Memory;
import org.wattledger.meterlog.upm209.PaperUpm209;
import org.wattledger.meterlog.upm209.Recording;
import org.wattledger.meterlog.upm209.Sender;
import org.wattledger.meterlog.upm209.Transfer;
import org.wattledger.meterlog.upm209.ValueColumns;
import org.wattledger.meterlog.upm209.Words;
import org.wattledger.modbus.ModbusException;
import org.wattledger.modbus.Request;
import org.wattledger.modbus.Transport;
import org.wattledger.profile.BuiltInProfiles;
import org.wattledger.profile.Quantity;
import org.wattledger.testing.MovableClock;

class LogbookTest {

    private static final Instant NOW = Instant.parse("2024-03-05T10:02:00Z");

    private final MovableClock clock = new MovableClock(NOW);
    private final Plant plant = new Plant(1);
    private final Sender meter = PaperUpm209.senderTo(Logbook.around(
            BuiltInProfiles.find("algodue-upm209").orElseThrow(), 1, plant, Circuit.SOLAR, Transport.TCP, clock));

    @Test
    void itStartsWithThreeDaysWhosePowerIsWhatItsCountersSaw() throws ModbusException {
        Memory memory = Memory.read(meter, clock);
        ValueColumns columns = new ValueColumns(memory.installation(), memory.valueCodes(), null, Set.of());
        Flow exported = Flow.of(columns, Quantity.ACTIVE_EXPORT).orElseThrow();
        List<LogRecord> records = new ArrayList<>();

        new Transfer(meter, LogKind.VALUES, columns.dataWords(), 300, 125)
                .run(0, Long.MAX_VALUE, (fresh, read) -> records.addAll(fresh));

        assertThat(records)
                .hasSize(864)
                .allSatisfy(record -> assertThat(
                                exported.in(record.words()).orElseThrow().doubleValue())
                        .isCloseTo(
                                12 * (exportedBy(record.stamp()) - exportedBy(record.stamp() - 300)), within(100.0)));
        assertThat(records.get(863).stamp()).isEqualTo(NOW.getEpochSecond() - 120);
    }

    @Test
    void settingsEraseItAClockStopsItAndAFullFillStops() throws ModbusException {
        new Recording(Recording.Mode.FILL, 10, List.of(0x10), 60).writeTo(meter, true);
        assertThat(values().count()).isZero();

        clock.advance(Duration.ofHours(3));
        assertThat(values())
                .isEqualTo(new Extent(864, NOW.getEpochSecond() + 10, NOW.getEpochSecond() + 8640, false, true));

        meter.send(Request.writeRegisters(Transfer.ERASE, 0, 1));
        clock.advance(Duration.ofMinutes(1));
        meter.send(Request.writeRegisters(Memory.CLOCK, Words.of(clock.instant().getEpochSecond() + 3600)));
        clock.advance(Duration.ofMinutes(1));
        assertThat(values().count()).isEqualTo(6);
        assertThat(values().recording()).isFalse();
        assertThat(Memory.read(meter, clock).extent(LogKind.COUNTERS).count()).isEqualTo(181);
    }

    private Extent values() throws ModbusException {
        return Memory.read(meter, clock).extent(LogKind.VALUES);
    }

    private double exportedBy(long stamp) {
        return plant.sample(Circuit.SOLAR, Instant.ofEpochSecond(stamp)).value(Quantity.ACTIVE_EXPORT);
    }
}
