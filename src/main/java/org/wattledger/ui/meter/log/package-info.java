/** The tab with a meter's own logs. */
package org.wattledger.ui.meter.log;
