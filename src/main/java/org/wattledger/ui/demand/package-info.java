/** A meter's demand: the running window, its peaks, and what lower ones would have saved. */
package org.wattledger.ui.demand;
