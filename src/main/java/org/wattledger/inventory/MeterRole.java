package org.wattledger.inventory;

/** What a meter measures, so that a site's totals count nothing twice. */
public enum MeterRole {
    GRID,
    GENERATION,
    LOAD
}
