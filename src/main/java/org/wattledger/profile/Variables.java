package org.wattledger.profile;

import org.jspecify.annotations.Nullable;

/** A meter's options and facts by name. */
@FunctionalInterface
interface Variables {

    /** A {@code BigDecimal} or a {@code String}; null when it is not known. */
    @Nullable
    Object value(String name);
}
