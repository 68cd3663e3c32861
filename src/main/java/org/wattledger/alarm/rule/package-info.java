/** What users want to be alarmed about, and the arithmetic that decides it. */
package org.wattledger.alarm.rule;
