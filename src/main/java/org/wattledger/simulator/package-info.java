/**
 * Stand-in meters for the demo, tests and benchmarks: a model of a factory's load, put into any profile's registers and
 * served over real Modbus.
 */
package org.wattledger.simulator;
