/** Alarms, their rules and their channels. */
package org.wattledger.ui.alarm;
