/** Users, their tokens and one's own password. */
package org.wattledger.ui.account;
