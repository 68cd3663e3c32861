/** The tabs of a meter's page that show its readings. */
package org.wattledger.ui.meter.tab;
