/** Tariffs and price series: their lists, their pages, and the editor with its week grid and preview. */
package org.wattledger.ui.tariff;
