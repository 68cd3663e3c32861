package org.wattledger.exchange.series;

import org.eclipse.microprofile.openapi.annotations.media.Schema;

/** Which end of its interval a time stamp names. */
@Schema(name = "ImportStamp")
public enum Edge {
    START,
    END
}
