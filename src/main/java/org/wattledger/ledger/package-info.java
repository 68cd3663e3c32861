/** The energy of every meter by quarter-hour: keeps it up to date with the readings, and answers for any span. */
package org.wattledger.ledger;
