/** Who is at the browser, and which views they may enter. */
package org.wattledger.ui.session;
