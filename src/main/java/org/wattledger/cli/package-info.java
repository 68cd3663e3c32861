/** The commands of {@code bin/wattledger}, and starting the server with its database. */
package org.wattledger.cli;
