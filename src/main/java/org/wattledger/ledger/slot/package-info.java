/** Energy by UTC quarter-hour, and its sums by a site's calendar. No I/O. */
package org.wattledger.ledger.slot;
