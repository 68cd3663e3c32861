package org.wattledger.meterlog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.wattledger.meterlog.upm209.PaperUpm209.T0;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wattledger.meterlog.upm209.LogKind;
import org.wattledger.meterlog.upm209.Memory;
import org.wattledger.meterlog.upm209.PaperUpm209;
import org.wattledger.modbus.ModbusException;
import org.wattledger.testing.MovableClock;

class SeriesTest {

    private final MovableClock clock = new MovableClock(Instant.ofEpochSecond(T0));
    private final PaperUpm209 meter = new PaperUpm209(0x0A, List.of(0x10), clock);

    @ParameterizedTest
    @CsvSource({
        "-4, 0",
        "3641, 3600",
        "6900, 7200",
        "19790, 19800",
        "-18299, -18000",
        "420, 420",
        "-31536440, -31536440"
    })
    void anOffsetNearAQuarterHourIsAZone(long ahead, long offset) throws ModbusException {
        assertThat(memory(meter.clock(ahead, 1)).offsetSeconds()).isEqualTo(offset);
    }

    @Test
    void aSeriesKeepsItsOffsetThroughDriftAndALostClock() throws ModbusException {
        Series series = seriesAt(7200);
        clock.advance(Duration.ofDays(60));

        assertThat(series.continuesIn(memory(meter.clock(7200 + 400, 1)))).isTrue();
        assertThat(series.continuesIn(
                        memory(meter.clock(-800_000_000, 0).set(0x201C, 4).set(0x210A, 0))))
                .isTrue();
    }

    @Test
    void aClockThatWasSetBeginsAnotherSeriesButAJumpOfTheHostsDoesNot() throws ModbusException {
        Series series = seriesAt(7200);
        clock.advance(Duration.ofMinutes(30));

        assertThat(series.continuesIn(
                        memory(meter.clock(3600, 1).holding(1, PaperUpm209.minutes(T0 + 3600 + 600, 20, 3)))))
                .isFalse();
        assertThat(series.continuesIn(memory(meter.holding(1, PaperUpm209.minutes(T0 - 86_400, 1500, 3)))))
                .isTrue();
    }

    @ParameterizedTest
    @ValueSource(ints = {0x2000, 0x202C, 0x2038, 0x210A, 0x2114})
    void anotherMeterOrSettingBeginsAnotherSeries(int address) throws ModbusException {
        assertThat(seriesAt(0).continuesIn(memory(meter.set(address, 20)))).isFalse();
    }

    private Series seriesAt(long ahead) throws ModbusException {
        Memory memory = memory(meter.clock(ahead, 1));
        return new Series(
                1,
                1,
                LogKind.VALUES,
                memory.installation(),
                60,
                List.of(0x10),
                ahead,
                ahead,
                clock.instant(),
                T0 + ahead,
                null,
                null,
                Set.of());
    }

    private Memory memory(PaperUpm209 paper) throws ModbusException {
        return Memory.read(paper.sender(), clock);
    }
}
