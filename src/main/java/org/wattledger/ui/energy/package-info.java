/** The energy explorer, the meter tree and a meter's energy tab. */
package org.wattledger.ui.energy;
