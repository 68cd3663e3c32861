package org.wattledger.billing;

import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.wattledger.billing.bill.Period;
import org.wattledger.billing.bill.Split;
import org.wattledger.billing.document.IssuedShare;
import org.wattledger.database.Page;
import org.wattledger.database.Sql;
import org.wattledger.inventory.Meter;
import org.wattledger.inventory.Meters;
import org.wattledger.inventory.Sites;
import org.wattledger.ledger.Ledger;
import org.wattledger.message.Check;
import org.wattledger.message.Refusal;
import org.wattledger.reach.Reach;

/**
 * The issued bills and splits that a user may know. A bill goes with its meter, and a split needs the whole site. Of a
 * bill that is out of reach, a user knows only their own meters' shares.
 */
@Singleton
public final class BillReach {
    private final IssuedBills issued;
    private final Splits splits;
    private final Meters meters;
    private final Sites sites;
    private final Ledger ledger;
    private final Sql sql;

    BillReach(IssuedBills issued, Splits splits, Meters meters, Sites sites, Ledger ledger, Sql sql) {
        this.issued = issued;
        this.splits = splits;
        this.meters = meters;
        this.sites = sites;
        this.ledger = ledger;
        this.sql = sql;
    }

    public IssuedBill get(Reach reach, long id) {
        return shown(reach, whole(reach, id));
    }

    /** Of one meter or all, withdrawn ones too, newest first, from the one with {@code fromId} back. */
    public Page<IssuedBill> list(Reach reach, @Nullable Long meterId, long fromId, int limit) {
        Long[] own = reach.meterIdsOrNull();
        List<IssuedBill> rows = sql.list("""
                SELECT * FROM issued_bill
                WHERE meter_id = coalesce(?, meter_id) AND (?::bigint[] IS NULL OR meter_id = ANY (?)) AND id <= ?
                ORDER BY id DESC LIMIT ?
                """, IssuedBills::read, meterId, own, own, fromId, limit + 1);
        return Page.of(rows, limit, IssuedBill::id).map(bill -> shown(reach, bill));
    }

    /** A bill that others have shares of is not for a user who cannot see those. */
    public boolean mayWithdraw(Reach reach, long id) {
        return showsSplit(reach, whole(reach, id));
    }

    public void withdraw(Reach reach, long id, String username) {
        requireSplit(mayWithdraw(reach, id));
        issued.withdraw(id, username);
    }

    public static boolean maySplit(Reach reach, Meter main) {
        return reach.hasWholeSite(main.siteId());
    }

    /** Refuses a split that would draw on a meter out of reach. */
    public Splits.Rule checked(Reach reach, Meter main, Period period, Splits.Rule rule) {
        if (reach.limited()) {
            requireSplit(maySplit(reach, main));
            List<Long> ids = rule.meterIds();
            List<Meter> parts = ids == null
                    ? splits.below(main, period.in(sites.zoneOf(main)).from())
                    : ids.stream()
                            .map(id -> reach.meter("meterIds", Check.required("meterIds", id)))
                            .toList();
            requireSplit(parts.stream()
                    .flatMap(part -> ledger.factors(part).keySet().stream())
                    .allMatch(reach::hasMeter));
        }
        return rule;
    }

    /** The meters' shares of the latest {@code limit} bills in which they have any, from the one with {@code fromId} back. */
    public Page<IssuedShare> shares(List<Meter> of, long fromId, int limit) {
        Set<Long> ids = of.stream().map(Meter::id).collect(Collectors.toSet());
        Page<IssuedBill> bills = Page.of(
                sql.list("""
                        SELECT * FROM issued_bill
                        WHERE id <= ? AND EXISTS (
                            SELECT FROM jsonb_array_elements(split -> 'parts') part WHERE (part ->> 'meterId')::bigint = ANY (?))
                        ORDER BY id DESC LIMIT ?
                        """, IssuedBills::read, fromId, ids.toArray(Long[]::new), limit + 1), limit, IssuedBill::id);
        return new Page<>(
                bills.items().stream()
                        .flatMap(bill -> IssuedShare.of(bill).stream())
                        .filter(share -> ids.contains(share.meterId()))
                        .toList(),
                bills.next());
    }

    public IssuedShare share(Meter meter, long billId) {
        return shares(List.of(meter), billId, 1).items().stream()
                .filter(share -> share.issuedBillId() == billId)
                .findFirst()
                .orElseThrow(() -> Refusal.notFound("reach.share.unknown", meter.name(), billId));
    }

    private IssuedBill whole(Reach reach, long id) {
        IssuedBill bill = issued.get(id);
        if (!reach.hasMeter(bill.meterId())) {
            throw Refusal.notFound("bill.issued.unknown", id);
        }
        return bill;
    }

    private IssuedBill shown(Reach reach, IssuedBill bill) {
        return showsSplit(reach, bill) ? bill : bill.withoutSplit();
    }

    private boolean showsSplit(Reach reach, IssuedBill bill) {
        Split split = bill.split();
        return split == null
                || !reach.limited()
                || (maySplit(reach, reach.meter(bill.meterId()))
                        && split.parts().stream()
                                .flatMap(part -> Optional.ofNullable(part.meterId()).flatMap(meters::find).stream())
                                .allMatch(reach::has));
    }

    private static void requireSplit(boolean allowed) {
        if (!allowed) {
            throw Refusal.forbidden("reach.split");
        }
    }
}
