package org.wattledger.overview;

import com.fasterxml.jackson.annotation.JsonIgnore;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Comparator;
import java.util.Currency;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;
import org.wattledger.alarm.Alarm;
import org.wattledger.message.Message;

/**
 * A site at one moment. Days and months are those of its own calendar.
 *
 * @param projectedBill null without a tariff, with less than a day of data, or where the site has no one bill
 * @param offlineMeters how many polled meters do not answer
 * @param lacks what to add for the figures that are null
 */
@Schema(name = "SiteOverview")
public record Overview(
        long siteId,
        Instant time,
        Power power,
        Usage today,
        Usage yesterday,
        MonthSummary thisMonth,
        @Nullable ProjectedBill projectedBill,
        OpenAlarms alarms,
        int offlineMeters,
        List<Lack> lacks,
        @JsonIgnore @Schema(hidden = true) Course course) {

    /**
     * What passes the site’s grid meters, or without any, its uppermost load meters.
     *
     * @param activeW negative for export; null unless each of them has a recent value
     * @param contractPowerW null unless each of them has a contracted power
     */
    @Schema(name = "SitePower")
    public record Power(
            @Nullable BigDecimal activeW, @Nullable BigDecimal contractPowerW) {}

    /**
     * What this month’s bills will come to, with every charge and tax.
     *
     * @param whollyPriced false when some days, bands or charges have no price, and are left out
     * @param lastMonth null unless last month had the same meters, is wholly priced and is at least 99 % known
     * @param meterIds the meters that are billed
     */
    public record ProjectedBill(
            @Schema(implementation = String.class) Currency currency,
            BigDecimal total,
            boolean whollyPriced,
            @Nullable BigDecimal lastMonth,
            List<Long> meterIds) {}

    /** The active alarms that are not shelved, and the first few of them: unacknowledged first, then by severity. */
    public record OpenAlarms(int active, int unacknowledged, List<Alarm> first) {

        private static final int SHOWN = 4;

        static OpenAlarms of(List<Alarm> newestFirst) {
            List<Alarm> open = newestFirst.stream()
                    .filter(alarm -> alarm.shelvedUntil() == null)
                    .sorted(Comparator.comparing((Alarm alarm) -> alarm.acknowledgedAt() != null)
                            .thenComparing(Alarm::severity, Comparator.reverseOrder()))
                    .toList();
            return new OpenAlarms(
                    open.size(),
                    (int) open.stream()
                            .filter(alarm -> alarm.acknowledgedAt() == null)
                            .count(),
                    open.stream().limit(SHOWN).toList());
        }
    }

    /** Something that the site has not been given. {@code meterId} is the first meter that lacks it. */
    @Schema(name = "OverviewLack")
    public record Lack(Kind kind, @Nullable Long meterId, Message advice) {

        @Schema(name = "OverviewLackKind")
        public enum Kind {
            GRID_METER,
            TARIFF,
            CONTRACT_POWER
        }
    }
}
