/** Keeps tariffs, price series and issued bills, and works out what a meter's energy costs. */
package org.wattledger.billing;
