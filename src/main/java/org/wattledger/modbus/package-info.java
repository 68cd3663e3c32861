/**
 * Modbus over TCP, RTU over TCP, and serial RTU and ASCII: a client that believes a reply only when it can be no other
 * request's, and a small server. j2mod supplies the messages, the CRC and its serial library.
 */
package org.wattledger.modbus;
