/** The base of every view, and the small pieces that views are put together from. */
package org.wattledger.ui.part;
