/** From quarter-hours and a tariff to a bill, its trace, its projection and its split. Decimal arithmetic without I/O. */
package org.wattledger.billing.bill;
