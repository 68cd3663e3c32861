package org.wattledger.billing.tariff;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** All that decides a price, as a form or a request gives it, not yet checked. */
public class TermsDraft {

    @Schema(description = "The country, or country and region, whose holidays are the day `hol`", examples = "IT")
    public @Nullable String holidays;

    @Schema(
            description =
                    "Each a date (2026-10-04), a day of every year (10-04), or days from Easter Sunday (easter-2)")
    public @Nullable List<String> addHolidays;

    @Schema(description = "As `addHolidays`")
    public @Nullable List<String> removeHolidays;

    @Schema(description = "The first that matches an interval’s local start wins")
    public @Nullable List<BandDraft> bands;

    public @Nullable List<ChargeDraft> charges;

    boolean blank() {
        return Stream.of(holidays, addHolidays, removeHolidays, bands, charges).allMatch(Objects::isNull);
    }
}
