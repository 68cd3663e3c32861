/** PostgreSQL: the embedded server's life cycle, and plain SQL for what Panache does not suit. */
package org.wattledger.database;
