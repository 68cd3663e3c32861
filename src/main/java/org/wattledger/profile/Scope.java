package org.wattledger.profile;

import java.time.Duration;
import java.util.List;
import java.util.Map;

/**
 * A profile's variables.
 *
 * @param options those that the user sets
 * @param fixed the values of those that the profile has settled itself
 */
record Scope(List<Option> options, Map<String, Object> fixed, Map<String, Fact> facts, Duration factsPeriod) {}
