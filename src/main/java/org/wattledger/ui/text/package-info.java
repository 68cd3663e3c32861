/** Words, numbers and times, written as the person at the browser reads them. */
package org.wattledger.ui.text;
