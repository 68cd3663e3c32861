package org.wattledger.modbus;

/** A valid frame among received bytes, from {@code start} up to {@code end}. Only TCP has a transaction id. */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and not worth a copy on every request.
record Frame(int transaction, int unit, byte[] pdu, int start, int end) {}
