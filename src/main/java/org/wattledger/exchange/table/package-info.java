/** Tables as CSV and xlsx files, written and read as streams. Nothing here knows what a table is about. */
package org.wattledger.exchange.table;
