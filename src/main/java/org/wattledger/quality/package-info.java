/** Power quality: unbalance and phasors of the moment, and a week against the limits of EN 50160. */
package org.wattledger.quality;
