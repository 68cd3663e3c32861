/** Choosing a stretch of time on a site's calendar. */
package org.wattledger.ui.period;
