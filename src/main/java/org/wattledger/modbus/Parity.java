package org.wattledger.modbus;

/** The parity bit of a serial line. */
public enum Parity {
    NONE,
    EVEN,
    ODD
}
