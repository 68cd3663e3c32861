/** A meter's history in and out: imports with their preview and undoing, and exports of readings and energy. */
package org.wattledger.exchange.history;
