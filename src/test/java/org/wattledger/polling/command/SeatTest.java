package org.wattledger.polling.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.wattledger.modbus.Endpoint;
import org.wattledger.modbus.Parity;
import org.wattledger.modbus.Transport;
import org.wattledger.profile.BuiltInProfiles;
import org.wattledger.profile.Menu;

class SeatTest {

    private static final Seat SEAT =
            new Seat(1, new Endpoint.Serial(Transport.RTU, "/dev/ttyUSB0", 9600, 8, Parity.NONE, 1, true));

    private static Endpoint after(String profile, String command, Map<String, ?> arguments) {
        Menu menu = Menu.expected(BuiltInProfiles.find(profile).orElseThrow(), Map.of(), Map.of());
        return SEAT.after(menu.order(command, arguments).settings()).endpoint();
    }

    @Test
    void asciiBringsItsOwnFrame() {
        assertThat(after("algodue-upm209", "set-framing", Map.of("framing", "ascii-7e2")))
                .isEqualTo(new Endpoint.Serial(Transport.ASCII, "/dev/ttyUSB0", 9600, 7, Parity.EVEN, 2, true));
    }

    @Test
    void baudRateAndParityChangeTogether() {
        assertThat(after("qeed-qe-power-t", "set-line", Map.of("baud", 115_200, "parity", "odd")))
                .isEqualTo(new Endpoint.Serial(Transport.RTU, "/dev/ttyUSB0", 115_200, 8, Parity.ODD, 1, true));
    }
}
