package org.wattledger.api;

import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;
import org.wattledger.billing.Splits;
import org.wattledger.billing.bill.Split;

/** The parameters of a bill's split. */
public class SplitQuery {

    @RestQuery
    @Parameter(description = "The meters directly below this one unless given")
    List<String> meterIds = List.of();

    @RestQuery
    @Parameter(
            description = "Who pays for what no sub-meter accounts for",
            schema = @Schema(implementation = Split.Remainder.class, defaultValue = "proportional"))
    @Nullable
    String remainder;

    boolean given() {
        return !meterIds.isEmpty() || remainder != null;
    }

    Splits.Rule rule() {
        return new Splits.Rule(
                meterIds.isEmpty() ? null : Query.ids("meterIds", meterIds),
                Query.choice("remainder", remainder, Split.Remainder.class));
    }
}
