package org.wattledger.billing.tariff;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.wattledger.message.Check;
import org.wattledger.message.Refusal;

/** The checks that the lists of a tariff share. */
final class Lists {

    private Lists() {}

    /** Checks each item under its own field name, such as {@code bands[2]}. An absent list is an empty one. */
    static <D, T> List<T> each(String field, @Nullable List<D> drafts, int most, BiFunction<String, D, T> check) {
        List<T> checked = new ArrayList<>();
        if (drafts != null && drafts.size() > most) {
            throw Refusal.invalid(field, "tariff.tooMany", most);
        }
        for (D draft : requireNonNullElse(drafts, List.<D>of())) {
            String item = field + "[" + checked.size() + "]";
            checked.add(check.apply(item, Check.required(item, draft)));
        }
        return List.copyOf(checked);
    }

    /** For a list whose absence means "all": an empty one could mean that too, or "none". */
    static <D, T> @Nullable List<T> eachUnlessAbsent(
            String field, @Nullable List<D> drafts, int most, BiFunction<String, D, T> check) {
        if (drafts != null && drafts.isEmpty()) {
            throw Refusal.invalid(field, "tariff.emptyList");
        }
        return drafts == null ? null : each(field, drafts, most, check);
    }

    static <T> @Nullable List<T> unlessEmpty(List<T> list) {
        return list.isEmpty() ? null : list;
    }
}
