package org.wattledger.ui.tariff;

import static org.wattledger.ui.text.Words.say;

import com.vaadin.flow.component.combobox.ComboBox;
import com.vaadin.flow.component.select.Select;
import com.vaadin.flow.component.textfield.TextField;
import java.time.Duration;
import java.util.Currency;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.wattledger.access.Role;
import org.wattledger.billing.PriceSeries;
import org.wattledger.billing.Prices;
import org.wattledger.inventory.Currencies;
import org.wattledger.message.Check;
import org.wattledger.ui.form.FormDialog;
import org.wattledger.ui.text.Times;

/** Adds or edits a price series. */
final class PriceSeriesForm {

    private PriceSeriesForm() {}

    static void open(Prices prices, @Nullable PriceSeries series, Consumer<PriceSeries> saved) {
        PriceSeries before =
                series != null ? series : new PriceSeries(0, "", Currency.getInstance("EUR"), PriceSeries.STEPS.get(0));
        FormDialog form = new FormDialog(say(series == null ? "tariffs.series.add" : "ui.edit"), Role.MANAGER).narrow();
        TextField name = form.text("name", say("ui.name"), before.name());
        ComboBox<Currency> currency = form.search(
                "currency", say("bill.currency"), Currencies.all(), Currency::getCurrencyCode, before.currency());
        Select<Duration> step =
                form.choice("step", say("tariffs.series.step"), PriceSeries.STEPS, Times::length, before.step());
        form.open(() -> {
            Consumer<PriceSeries.Draft> entered = draft -> {
                draft.name = name.getValue();
                draft.currency = Check.required("currency", currency.getValue()).getCurrencyCode();
                draft.step = step.getValue().toString();
            };
            PriceSeries.Draft fresh = new PriceSeries.Draft();
            entered.accept(fresh);
            saved.accept(series == null ? prices.create(fresh) : prices.update(series.id(), entered));
        });
    }
}
