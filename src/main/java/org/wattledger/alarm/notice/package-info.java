/** Channels, the mail server, and the outbox from which e-mails and webhooks are delivered. */
package org.wattledger.alarm.notice;
