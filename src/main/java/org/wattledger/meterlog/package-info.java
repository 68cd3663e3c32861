/** Downloads and stores the logs that meters keep by themselves, and hands them to the ledger. */
package org.wattledger.meterlog;
