/** The list of meters, and a meter's page with its tabs. */
package org.wattledger.ui.meter;
