package org.wattledger.api;

import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;
import org.wattledger.readings.Step;

/** The parameter that says how long each item of energy or cost is. */
public class StepQuery {
    @RestQuery
    @Parameter(description = "PT15M, PT1H, P1D, P1W, P1M or P1Y", schema = @Schema(defaultValue = "PT15M"))
    @Nullable
    String step;

    Step parse() {
        return step == null ? Step.QUARTER_HOUR : Step.parse("step", step);
    }
}
