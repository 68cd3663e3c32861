package org.wattledger.alarm.notice;

/** A CDI event, fired inside the transaction that deletes a channel. Whatever still needs the channel refuses. */
public record ChannelDeleting(Channel channel) {}
