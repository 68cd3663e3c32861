package org.wattledger.profile;

import java.util.List;

/** How a make of meter is configured. A {@link Menu} has the part that applies to one meter. */
public record Commands(Writing writing, List<Command> all) {}
