package org.wattledger.inventory;

import java.util.Comparator;
import java.util.Currency;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.wattledger.message.Check;
import org.wattledger.message.Refusal;

/** The currencies that money can be kept in. */
public final class Currencies {

    private Currencies() {}

    /** In order of their codes. Gold and the like have no minor unit to round to, and are left out. */
    public static List<Currency> all() {
        return Currency.getAvailableCurrencies().stream()
                .filter(currency -> currency.getDefaultFractionDigits() >= 0)
                .sorted(Comparator.comparing(Currency::getCurrencyCode))
                .toList();
    }

    public static Currency check(String field, @Nullable String text) {
        String code = Check.name(field, text).toUpperCase(Locale.ROOT);
        return all().stream()
                .filter(currency -> currency.getCurrencyCode().equals(code))
                .findFirst()
                .orElseThrow(() -> Refusal.invalid(field, "inventory.site.currency", code));
    }
}
