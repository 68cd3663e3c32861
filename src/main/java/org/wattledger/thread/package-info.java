/** Threads that work in the background. */
package org.wattledger.thread;
