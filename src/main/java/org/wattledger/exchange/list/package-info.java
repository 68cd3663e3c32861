/** The list of sites, buses and meters as one table, out and in. Things are known by their names, not by ids. */
package org.wattledger.exchange.list;
