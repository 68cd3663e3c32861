/** Text for people, in their language, and the exception that carries it when a request is refused. */
package org.wattledger.message;
