package org.wattledger.simulator;

/**
 * What a circuit's meter has counted, in Wh, varh and VAh; and the demands of its last whole quarter-hour and its
 * highest ones, in W and var.
 */
record Totals(
        double imported,
        double exported,
        double reactive,
        double apparentImported,
        double apparentExported,
        double demand,
        double reactiveDemand,
        double peakImport,
        double peakExport,
        double peakReactive) {

    static final Totals NONE = new Totals(0, 0, 0, 0, 0, 0, 0, 0, 0, 0);
}
