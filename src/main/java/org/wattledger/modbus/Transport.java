package org.wattledger.modbus;

/** How Modbus frames travel. */
public enum Transport {
    TCP,
    RTU_OVER_TCP,
    RTU,
    ASCII;

    /** The specification stops at 247, but some meters go on. */
    public static final int HIGHEST_UNIT = 255;

    /** A meter that speaks Modbus TCP itself may ask for 0, which on a line is the broadcast. */
    public int lowestUnit() {
        return this == TCP ? 0 : 1;
    }

    public boolean serial() {
        return this == RTU || this == ASCII;
    }
}
