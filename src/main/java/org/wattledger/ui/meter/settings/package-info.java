/** A meter's own settings and commands, in forms that its profile describes. */
package org.wattledger.ui.meter.settings;
