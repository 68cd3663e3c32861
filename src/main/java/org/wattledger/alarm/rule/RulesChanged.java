package org.wattledger.alarm.rule;

/** A CDI event, fired once a rule has been added, changed or removed on this node and that is committed. */
public record RulesChanged() {}
