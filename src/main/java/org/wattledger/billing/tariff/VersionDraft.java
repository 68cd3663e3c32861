package org.wattledger.billing.tariff;

import java.time.LocalDate;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** A version as a form or a request gives it, not yet checked. */
@Schema(name = "TariffVersion")
public final class VersionDraft extends TermsDraft {

    @Schema(
            description = "Its first day, in the zone of the meter that is billed. It holds until the next version. "
                    + "Null for a first version that has always held")
    public @Nullable LocalDate validFrom;
}
