/** A bill in words and local numbers: on the screen, as a PDF, and as the rows of a spreadsheet. */
package org.wattledger.billing.document;
