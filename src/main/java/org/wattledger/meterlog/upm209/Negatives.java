package org.wattledger.meterlog.upm209;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wattledger.modbus.ModbusException;

/** How a meter codes a negative number. No register says which. */
public enum Negatives {
    SIGN_BIT,
    TWOS_COMPLEMENT;

    private static final int SIGN = 0x8000;

    /** 120 % of full scale, the most that the inputs take. */
    private static final int LARGEST = 24_000;

    /** From the live powers, whose magnitudes never reach the second-highest bit. Empty while none is negative. */
    public static Optional<Negatives> read(Sender meter) throws ModbusException {
        int[] powers = meter.read(0x0018, 48);
        return IntStream.range(0, powers.length / 4)
                .map(i -> powers[4 * i] >> 14)
                .filter(top -> top >= 2)
                .mapToObj(top -> top == 2 ? SIGN_BIT : TWOS_COMPLEMENT)
                .findFirst();
    }

    /** From a logged minimum, average and maximum: by their range, and then by their order. Empty when both or neither fit. */
    static Optional<Negatives> judge(int[] band) {
        List<Negatives> fitting = Stream.of(values())
                .filter(coding -> Arrays.stream(band).allMatch(word -> coding.decode(word) >= -LARGEST))
                .toList();
        if (fitting.size() > 1) {
            fitting = fitting.stream()
                    .filter(coding -> coding.decode(band[0]) <= coding.decode(band[1])
                            && coding.decode(band[1]) <= coding.decode(band[2]))
                    .toList();
        }
        return fitting.size() == 1 ? Optional.of(fitting.get(0)) : Optional.empty();
    }

    static boolean negative(int word) {
        return word >= SIGN;
    }

    int decode(int word) {
        return !negative(word) ? word : this == SIGN_BIT ? SIGN - word : (short) word;
    }
}
