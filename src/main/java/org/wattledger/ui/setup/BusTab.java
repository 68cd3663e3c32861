package org.wattledger.ui.setup;

import org.wattledger.inventory.Bus;
import org.wattledger.ui.part.PageTab;

/** Every bean of this type is a tab of a bus's page. */
public interface BusTab extends PageTab<Bus> {}
