/** The power quality tab of a meter's page. */
package org.wattledger.ui.quality;
