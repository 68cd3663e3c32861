/** Alarms and their life cycle: raised, acknowledged, shelved, escalated and cleared. */
package org.wattledger.alarm;
