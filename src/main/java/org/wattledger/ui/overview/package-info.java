/** The first page: how the sites are doing, or the way to the first reading. */
package org.wattledger.ui.overview;
