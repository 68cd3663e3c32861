/** Stores time series exactly as meters gave them, and answers raw, by step and live. */
package org.wattledger.readings;
