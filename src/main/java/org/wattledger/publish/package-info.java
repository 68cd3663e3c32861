/** Hands live values to other systems: to event streams, to Prometheus and to an MQTT broker. */
package org.wattledger.publish;
