package org.wattledger.meterlog.upm209;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;

/** The records of the two worked downloads in chapter 6 of the Modbus manual, one a line. */
public final class ManualExamples {

    /** System active, reactive and apparent power, each minute from 14:39 on 27 August 2014. */
    public static final List<Integer> ENH_CODES = List.of(0x10, 0x18, 0x14);

    public static final List<LogRecord> ENH = records("""
            53FDED8410BB10DF10FB00580058005810BB10DF10FB
            53FDEDC010CC10E210F900580058005910CC10E210F9
            53FDEDFC10EA10FF111400580059005910EA10FF1114
            53FDEE3810E810F9111900580059005910E810F91119
            53FDEE7410EB10FD112E00580059005910EB10FD112E
            53FDEEB01101110C112A0059005900591101110C112A
            53FDEEEC10DE1104111B00580059005910DE1104111B
            53FDEF2810F51106112B00580059005910F51106112B
            53FDEF6410EC10FF111C00580059005910EC10FF111C
            53FDEFA010FF110A112A00590059005910FF110A112A
            """);

    public static final List<LogRecord> BASIC = records("""
            53FDAEF005FC000005FB000005FA000005FB0000002E0000002D000000300000002F0000
            53FDAF2C09550000095300000953000009540000003C0000003C0000003F0000003D0000
            53FDAF6810BB000010B9000010B8000010BA00000057000000570000005B000000590000
            53FDAFA410C4000010C2000010C1000010C200000057000000570000005B000000590000
            53FDAFE010BF000010BD000010BC000010BE00000057000000580000005C000000590000
            53FDB01C10C1000010BF000010BE000010BF00000057000000580000005C000000590000
            """);

    private ManualExamples() {}

    private static List<LogRecord> records(String lines) {
        return lines.lines()
                .map(line -> ByteBuffer.wrap(HexFormat.of().parseHex(line))
                        .asCharBuffer()
                        .chars()
                        .toArray())
                .map(words -> new LogRecord(Words.pair(words, 0), Arrays.copyOfRange(words, 2, words.length)))
                .toList();
    }
}
