package org.wattledger.ui.tariff;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static org.wattledger.ui.text.Words.say;

import com.vaadin.flow.component.html.Div;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.wattledger.access.Role;
import org.wattledger.billing.tariff.ChargeDraft.TierDraft;
import org.wattledger.billing.tariff.ChargeType;
import org.wattledger.ui.form.DecimalField;
import org.wattledger.ui.form.FormDialog;
import org.wattledger.ui.part.Actions;
import org.wattledger.ui.part.Layouts;

/** The tiers of a charge, two fields each. Rows that are left empty at the end do not count. */
final class TierFields {

    private record Row(DecimalField above, DecimalField price) {

        boolean blank() {
            return above.getValue().isBlank() && price.getValue().isBlank();
        }
    }

    private final FormDialog form;
    private final Div group;
    private List<Row> rows = List.of();
    private ChargeType type;
    private String priceUnit = "";

    TierFields(FormDialog form, ChargeType type, @Nullable List<TierDraft> tiers) {
        this.form = form;
        this.type = type;
        group = form.group();
        List<TierDraft> given = requireNonNullElse(tiers, List.of(new TierDraft(BigDecimal.ZERO, null)));
        resize(given.size() + 1);
        for (int i = 0; i < given.size(); i++) {
            rows.get(i).above.setNumber(requireNonNull(given.get(i).above()).movePointRight(places()));
            rows.get(i).price.setNumber(given.get(i).price());
        }
    }

    void show(boolean visible, ChargeType newType, String newPriceUnit) {
        type = newType;
        priceUnit = newPriceUnit;
        group.setVisible(visible);
        showUnits();
    }

    List<TierDraft> entered() {
        int count = rows.size();
        while (count > 1 && rows.get(count - 1).blank()) {
            count--;
        }
        return rows.subList(0, count).stream()
                .map(row ->
                        new TierDraft(row.above.requiredNumber().movePointLeft(places()), row.price.requiredNumber()))
                .toList();
    }

    private int places() {
        return type == ChargeType.REACTIVE ? 2 : 0;
    }

    private void resize(int count) {
        List<Row> before = rows;
        rows = form.fill(group, () -> {
            List<Row> made = IntStream.range(0, count).mapToObj(this::row).toList();
            form.include(Layouts.stack(Layouts.row(
                            Actions.button(say("tariffs.tier.add"), Role.MANAGER, () -> resize(count + 1)))))
                    .addClassName("wide");
            return made;
        });
        for (int i = 0; i < before.size(); i++) {
            rows.get(i).above.setValue(before.get(i).above.getValue());
            rows.get(i).price.setValue(before.get(i).price.getValue());
        }
        showUnits();
    }

    private Row row(int index) {
        String field = ChargeForm.FIELD + ".tiers[" + index + "].";
        DecimalField above = form.number(field + "above", say("tariffs.tier.above", index + 1), null);
        above.addClassName("starts-row");
        return new Row(above, form.number(field + "price", say("tariffs.tier.price", index + 1), null));
    }

    private void showUnits() {
        for (Row row : rows) {
            row.above.withUnit(TermWords.tierUnit(type));
            row.price.withUnit(priceUnit);
        }
    }
}
