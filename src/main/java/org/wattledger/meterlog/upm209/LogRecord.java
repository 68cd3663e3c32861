package org.wattledger.meterlog.upm209;

/** One record as the meter sends it. The stamp ends its period, and is the meter's wall time in Unix seconds. */
@SuppressWarnings("ArrayRecordComponent")
public record LogRecord(long stamp, int[] words) {

    public static final int STAMP_WORDS = 2;
}
