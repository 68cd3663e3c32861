/** Holds readings, meters' states, energy and cost against the rules, now and in the past. */
package org.wattledger.alarm.watch;
