package org.wattledger.exchange.series;

import org.wattledger.exchange.table.DecimalMark;
import org.wattledger.profile.Quantity;

/** The entries of one quantity, in the order and on the clock of the file. */
record Track(Quantity quantity, String column, Unit unit, DecimalMark mark, Spool entries) {}
