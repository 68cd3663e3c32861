package org.wattledger.profile;

import org.jspecify.annotations.Nullable;

/**
 * The CDI event inside the transaction that replaces a user's profile, or deletes it when there is no replacement. An
 * observer that depends on the profile throws a refusal.
 */
public record ProfileChanging(String id, @Nullable Profile replacement) {}
