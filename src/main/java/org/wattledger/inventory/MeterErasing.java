package org.wattledger.inventory;

/** A CDI event, fired inside the transaction that erases a meter, for data that no foreign key cascades to, or that has audit entries of its own. */
public record MeterErasing(long meterId) {}
