package org.wattledger.inventory;

import java.math.BigDecimal;

/** One summand of a virtual meter: 1 adds a meter, -1 subtracts it, 0.3 takes a share. */
public record Term(long meterId, BigDecimal factor) {}
