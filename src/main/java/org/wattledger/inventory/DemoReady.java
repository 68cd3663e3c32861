package org.wattledger.inventory;

import java.time.Instant;
import java.util.Map;

/**
 * The CDI event at each start of the demo, once its meters exist. Observers add what their own subject lacks.
 *
 * @param meters those that have not been removed, by circuit: {@code main}, {@code machining}, {@code compressors},
 *     {@code cooling}, {@code offices} and {@code solar}
 * @param began of this start. At the first, every polled reading is later, however long the observers take
 */
public record DemoReady(Site site, Map<String, Meter> meters, Instant began) {}
