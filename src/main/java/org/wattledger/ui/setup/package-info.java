/** The lists and forms of sites and buses. */
package org.wattledger.ui.setup;
