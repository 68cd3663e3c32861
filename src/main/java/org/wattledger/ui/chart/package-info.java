/** Charts. Each kind is a record here, and a function of the same name under {@code frontend/chart}. */
package org.wattledger.ui.chart;
