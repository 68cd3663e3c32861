package org.wattledger.api;

import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;
import org.wattledger.billing.Splits;
import org.wattledger.billing.bill.Split;

/** The parameters of a bill's split. */
public class SplitQuery {

    @RestQuery
    @Parameter(
            description = "With commas between them. The meters directly below this one unless given",
            example = "2,3")
    @Nullable
    String meterIds;

    @RestQuery
    @Parameter(
            description = "Who pays for what no sub-meter accounts for",
            schema = @Schema(implementation = Split.Remainder.class, defaultValue = "proportional"))
    @Nullable
    String remainder;

    boolean given() {
        return meterIds != null || remainder != null;
    }

    Splits.Rule rule() {
        return new Splits.Rule(
                BillQuery.ids("meterIds", meterIds), Query.choice("remainder", remainder, Split.Remainder.class));
    }
}
