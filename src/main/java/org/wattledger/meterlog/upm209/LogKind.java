package org.wattledger.meterlog.upm209;

import org.wattledger.message.Message;

/** The logs that a meter can keep. */
public enum LogKind {
    /** Averages on a BASIC model; minimum, average and maximum on an ENH. */
    VALUES(1, 0x2100),
    /** The energy counters, on an ENH. */
    COUNTERS(2, 0x2142);

    private final int number;
    private final int extentAddress;

    LogKind(int number, int extentAddress) {
        this.number = number;
        this.extentAddress = extentAddress;
    }

    /** What stands for it in the registers that prepare and erase. */
    public int number() {
        return number;
    }

    public int extentAddress() {
        return extentAddress;
    }

    public Message label() {
        return this == VALUES ? Message.of("log.kind.values") : Message.of("log.kind.counters");
    }
}
