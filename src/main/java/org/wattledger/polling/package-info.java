/**
 * Everything that talks to meters: one worker for each bus, in whose queue polls, scans and other conversations take
 * turns, and what is known of each meter's health.
 */
package org.wattledger.polling;
