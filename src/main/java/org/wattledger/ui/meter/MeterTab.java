package org.wattledger.ui.meter;

import org.wattledger.inventory.Meter;
import org.wattledger.ui.part.PageTab;

/** Every bean of this type is a tab of a meter's page. */
public interface MeterTab extends PageTab<Meter> {}
