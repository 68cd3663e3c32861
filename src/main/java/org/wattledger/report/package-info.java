/** A site's month on a few pages, as a PDF, and the schedules that mail it. */
package org.wattledger.report;
