/**
 * The arithmetic that turns one counter's readings into slots. No I/O. Times are milliseconds since 1970, and energy
 * is in thousandths of the base unit.
 */
package org.wattledger.ledger.booking;
