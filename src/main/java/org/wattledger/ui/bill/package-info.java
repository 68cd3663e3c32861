/** Bills: those of all meters, one meter's with its split and comparison, and issued ones. */
package org.wattledger.ui.bill;
