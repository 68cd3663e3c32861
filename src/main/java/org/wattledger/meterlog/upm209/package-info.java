/** The UPM209's logs: their registers, their download and their arithmetic. Nothing here stores anything. */
package org.wattledger.meterlog.upm209;
