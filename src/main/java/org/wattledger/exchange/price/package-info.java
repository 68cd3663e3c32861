/** Reads a market's prices from a file. */
package org.wattledger.exchange.price;
