package org.wattledger.polling.command;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.wattledger.modbus.Endpoint;
import org.wattledger.modbus.Parity;
import org.wattledger.modbus.Transport;
import org.wattledger.profile.Argument;
import org.wattledger.profile.Order;

/** How a meter is reached. Behind a gateway, the line's settings are not Wattledger's, and the endpoint stays. */
record Seat(int unit, Endpoint endpoint) {

    private static final Map<Character, Parity> PARITIES = Map.of('n', Parity.NONE, 'e', Parity.EVEN, 'o', Parity.ODD);

    Seat after(List<Order.Setting> settings) {
        Seat seat = this;
        for (Order.Setting setting : settings) {
            Argument.Sets sets = setting.argument().sets();
            String value = setting.value().toString();
            if (sets == Argument.Sets.ADDRESS) {
                seat = new Seat(new BigDecimal(value).intValue(), seat.endpoint);
            } else if (sets != null && seat.endpoint instanceof Endpoint.Serial line) {
                seat = new Seat(seat.unit, changed(line, sets, value));
            }
        }
        return seat;
    }

    private static Endpoint changed(Endpoint.Serial line, Argument.Sets sets, String value) {
        if (sets == Argument.Sets.BAUD) {
            return line.with(new BigDecimal(value).intValue(), line.parity());
        }
        if (sets == Argument.Sets.PARITY) {
            return line.with(line.baud(), parity(value.charAt(0)));
        }
        int frame = value.indexOf('-') + 1;
        return new Endpoint.Serial(
                value.startsWith("rtu") ? Transport.RTU : Transport.ASCII,
                line.device(),
                line.baud(),
                value.charAt(frame) - '0',
                parity(value.charAt(frame + 1)),
                value.charAt(frame + 2) - '0',
                line.echo());
    }

    private static Parity parity(char initial) {
        return requireNonNull(PARITIES.get(initial));
    }
}
