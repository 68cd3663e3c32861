package org.wattledger.billing.tariff;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wattledger.billing.tariff.Charge.Index;
import org.wattledger.billing.tariff.Charge.Ratchet;
import org.wattledger.billing.tariff.Charge.Tier;
import org.wattledger.billing.tariff.ChargeDraft.RatchetDraft;
import org.wattledger.billing.tariff.ChargeDraft.TierDraft;
import org.wattledger.ledger.Counter;
import org.wattledger.ledger.demand.DemandWindow;
import org.wattledger.message.Check;
import org.wattledger.message.Refusal;

/** Checks a charge. A field that its type would ignore is refused, since whoever gave it expects it to count. */
final class ChargeRules {

    private static final int MOST_TIERS = 20;
    private static final int LONGEST_RATCHET_MONTHS = 36;
    private static final BigDecimal HUNDRED = BigDecimal.valueOf(100);

    private ChargeRules() {}

    static Charge check(String field, ChargeDraft draft, List<String> bandNames) {
        ChargeType type = Check.required(field + ".type", draft.type());
        given(draft).forEach((name, value) -> {
            if (value != null && !type.fields().contains(name)) {
                throw Refusal.invalid(field + "." + name, "tariff.charge.field", String.join(", ", type.fields()));
            }
        });
        return new Charge(
                type,
                draft.name() == null ? null : Check.name(field + ".name", draft.name()),
                bands(field + ".bands", draft.bands(), bandNames),
                tiers(field, draft),
                requireNonNullElse(draft.per(), Per.MONTH),
                window(field + ".window", draft.window()),
                draft.ratchet() == null ? null : ratchet(field + ".ratchet", draft.ratchet()),
                draft.contractKw() == null ? null : Check.positive(field + ".contractKw", draft.contractKw()),
                counter(field + ".quantity", type, draft.quantity()),
                index(field, draft));
    }

    private static Map<String, @Nullable Object> given(ChargeDraft draft) {
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        fields.put("bands", draft.bands());
        fields.put("price", draft.price());
        fields.put("tiers", draft.tiers());
        fields.put("per", draft.per());
        fields.put("window", draft.window());
        fields.put("ratchet", draft.ratchet());
        fields.put("contractKw", draft.contractKw());
        fields.put("quantity", draft.quantity());
        fields.put("priceSeriesId", draft.priceSeriesId());
        fields.put("factor", draft.factor());
        fields.put("percent", draft.percent());
        return fields;
    }

    private static List<String> bands(String field, @Nullable List<String> drafts, List<String> known) {
        return Lists.each(field, drafts, 100, (item, text) -> {
                    String name = Check.name(item, text);
                    if (known.isEmpty()) {
                        throw Refusal.invalid(item, "tariff.charge.noBands", name);
                    }
                    if (!known.contains(name)) {
                        throw Refusal.invalid(item, "tariff.charge.band", name, String.join(", ", known));
                    }
                    return name;
                })
                .stream()
                .distinct()
                .toList();
    }

    private static List<Tier> tiers(String field, ChargeDraft draft) {
        if (draft.type() == ChargeType.TAX) {
            return single(percent(field + ".percent", draft.percent(), -100).movePointLeft(2));
        }
        if (draft.tiers() == null) {
            boolean seriesAlone = draft.price() == null && draft.priceSeriesId() != null;
            return single(seriesAlone ? BigDecimal.ZERO : Check.decimal(field + ".price", draft.price()));
        }
        if (draft.price() != null || draft.priceSeriesId() != null) {
            throw Refusal.invalid(field + ".tiers", "tariff.tiers.alone");
        }
        List<Tier> open = Lists.each(field + ".tiers", draft.tiers(), MOST_TIERS, ChargeRules::tier);
        if (open.isEmpty()) {
            throw Refusal.invalid(field + ".tiers", "check.required");
        }
        List<Tier> tiers = new ArrayList<>();
        for (int i = 0; i < open.size(); i++) {
            Tier tier = open.get(i);
            BigDecimal next = i + 1 < open.size() ? open.get(i + 1).above() : null;
            if (next != null && next.compareTo(tier.above()) <= 0) {
                throw Refusal.invalid(field + ".tiers[" + (i + 1) + "].above", "tariff.tiers.order");
            }
            tiers.add(new Tier(tier.above(), next, tier.price()));
        }
        return List.copyOf(tiers);
    }

    private static Tier tier(String field, TierDraft draft) {
        BigDecimal above = Check.decimal(field + ".above", draft.above());
        if (above.signum() < 0) {
            throw Refusal.invalid(field + ".above", "tariff.tiers.negative");
        }
        return new Tier(above, null, Check.decimal(field + ".price", draft.price()));
    }

    private static List<Tier> single(BigDecimal price) {
        return List.of(new Tier(BigDecimal.ZERO, null, price));
    }

    private static DemandWindow window(String field, @Nullable String text) {
        return text == null
                ? DemandWindow.QUARTER_HOUR
                : DemandWindow.find(text)
                        .filter(DemandWindow::fromLedger)
                        .orElseThrow(() -> Refusal.invalid(field, "tariff.charge.window", text));
    }

    private static Ratchet ratchet(String field, RatchetDraft draft) {
        return new Ratchet(
                percent(field + ".percent", draft.percent(), 0),
                Check.range(field + ".months", draft.months(), 1, LONGEST_RATCHET_MONTHS));
    }

    private static BigDecimal percent(String field, @Nullable BigDecimal value, int least) {
        BigDecimal percent = Check.decimal(field, value);
        if (percent.compareTo(BigDecimal.valueOf(least)) < 0 || percent.compareTo(HUNDRED) > 0) {
            throw Refusal.invalid(field, "check.range", least, HUNDRED, percent);
        }
        return percent;
    }

    private static Counter counter(String field, ChargeType type, @Nullable String quantity) {
        if (type != ChargeType.REACTIVE) {
            return type == ChargeType.EXPORT ? Counter.ACTIVE_EXPORT : Counter.ACTIVE_IMPORT;
        }
        return Stream.of(Counter.REACTIVE_IMPORT, Counter.REACTIVE_EXPORT)
                .filter(counter -> quantity == null || counter.key().equals(quantity))
                .findFirst()
                .orElseThrow(() -> Refusal.invalid(field, "tariff.charge.quantity"));
    }

    private static @Nullable Index index(String field, ChargeDraft draft) {
        if (draft.priceSeriesId() == null && draft.factor() == null) {
            return null;
        }
        return new Index(
                Check.required(field + ".priceSeriesId", draft.priceSeriesId()),
                Check.decimal(field + ".factor", requireNonNullElse(draft.factor(), BigDecimal.ONE)));
    }
}
