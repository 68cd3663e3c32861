/** What the tests share: a database, API calls, and the packaged product as a process. */
package org.wattledger.testing;
