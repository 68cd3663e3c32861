/** The frame around the views: the navigation, and what shows when something goes wrong. */
package org.wattledger.ui.shell;
