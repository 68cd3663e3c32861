package org.wattledger.exchange.series;

/** Which end of its interval a time stamp names. */
public enum Edge {
    START,
    END
}
