/** Long work that runs in the background, reports its progress and can be cancelled. */
package org.wattledger.job;
