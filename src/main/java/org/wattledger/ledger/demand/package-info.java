/** Mean power over windows of time: its history, its peaks and who made them, and where the running window will end. */
package org.wattledger.ledger.demand;
