/** What a tariff says: its dated versions, with their holidays, time bands and charges, and the checks on them. No I/O. */
package org.wattledger.billing.tariff;
