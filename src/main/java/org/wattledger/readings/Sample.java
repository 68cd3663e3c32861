package org.wattledger.readings;

import java.math.BigDecimal;
import java.time.Instant;

/** One quantity's value at one time. */
public record Sample(Instant time, BigDecimal value) {}
