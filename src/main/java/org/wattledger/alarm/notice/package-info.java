/** Channels, and the outbox from which e-mails and webhooks are delivered. It knows nothing of alarms but their ids. */
package org.wattledger.alarm.notice;
