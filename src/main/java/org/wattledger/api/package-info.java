/** The REST API: thin resources over the services that the views use too. */
package org.wattledger.api;
