package org.wattledger.api;

import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;
import org.wattledger.billing.TariffReach;
import org.wattledger.billing.tariff.Tariff;
import org.wattledger.reach.Reach;

/** The parameters that say which bill of a meter is meant. */
public class BillQuery extends BillPeriod {

    @RestQuery
    @Parameter(description = "Bills all the days by this tariff, in place of the meter’s own")
    @Nullable
    String tariffId;

    @Nullable
    Tariff tariff(TariffReach tariffs, Reach reach) {
        Long id = Query.number("tariffId", tariffId);
        return id == null ? null : tariffs.named(reach, "tariffId", id);
    }
}
