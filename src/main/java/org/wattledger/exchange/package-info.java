/** Files in and out: imports of history, prices and the list of meters, and exports that can be imported again. */
package org.wattledger.exchange;
