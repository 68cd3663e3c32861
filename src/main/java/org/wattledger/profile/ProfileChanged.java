package org.wattledger.profile;

/** The CDI event that follows the saving of a user's profile. Meters that use it are to be read anew. */
public record ProfileChanged(String id) {}
