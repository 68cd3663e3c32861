/** How well energy is known, and the corrections that people make: to counter events, replacements and readings. */
package org.wattledger.ui.dataquality;
