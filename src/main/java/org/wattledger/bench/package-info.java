/** Measures speed and size along the real path, on a database of its own. No test depends on it. */
package org.wattledger.bench;
