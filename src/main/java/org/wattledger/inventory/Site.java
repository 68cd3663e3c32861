package org.wattledger.inventory;

import java.time.ZoneId;
import java.util.Currency;

/** A place with one calendar and one currency. */
public record Site(long id, String name, ZoneId timeZone, Currency currency) {

    public SiteDraft draft() {
        SiteDraft draft = new SiteDraft();
        draft.name = name;
        draft.timeZone = timeZone.getId();
        draft.currency = currency.getCurrencyCode();
        return draft;
    }
}
