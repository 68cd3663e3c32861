package org.wattledger.modbus;

/** How Modbus frames travel. */
public enum Transport {
    TCP,
    RTU_OVER_TCP,
    RTU,
    ASCII;

    public boolean serial() {
        return this == RTU || this == ASCII;
    }
}
