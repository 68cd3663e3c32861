package org.wattledger.access;

/** Each role may do all that the ones before it may. */
public enum Role {
    /** Reads. */
    VIEWER,
    /** Also handles tariffs, alarms, imports and pushed readings. */
    MANAGER,
    /** Also handles users, sites, buses, meters and anything that writes to a meter. */
    ADMIN;

    public boolean includes(Role other) {
        return compareTo(other) >= 0;
    }
}
