/** Sites, buses and meters: what there is to measure. Reads come from memory and show what is committed. */
package org.wattledger.inventory;
