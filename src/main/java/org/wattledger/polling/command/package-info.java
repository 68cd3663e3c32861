/** Configures meters by the commands that their profiles describe. Nothing else in polling writes to a meter. */
package org.wattledger.polling.command;
