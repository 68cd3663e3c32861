/**
 * Reads values over time from a table as people have it. {@link org.wattledger.exchange.series.SeriesFile} is the way
 * in. What the file settles is inferred, and what it leaves open is asked.
 */
package org.wattledger.exchange.series;
