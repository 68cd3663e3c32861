package org.wattledger.polling;

import java.time.Duration;
import java.util.Map;
import org.wattledger.profile.Profile;

/** A meter that a worker is to poll. */
record Assignment(long meterId, int unit, Profile profile, Map<String, Object> options, Duration interval) {}
