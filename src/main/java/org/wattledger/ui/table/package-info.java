/** The one kind of table that all views use. */
package org.wattledger.ui.table;
