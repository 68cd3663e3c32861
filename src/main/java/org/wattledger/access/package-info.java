/** Who may do what: users, their roles and tokens, signing in, and the audit log. */
package org.wattledger.access;
