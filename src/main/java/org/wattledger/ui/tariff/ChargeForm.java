package org.wattledger.ui.tariff;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static org.wattledger.ui.text.Words.say;

import com.vaadin.flow.component.HasValue;
import com.vaadin.flow.component.combobox.ComboBox;
import com.vaadin.flow.component.combobox.MultiSelectComboBox;
import com.vaadin.flow.component.select.Select;
import com.vaadin.flow.component.textfield.TextField;
import java.util.Currency;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wattledger.access.Role;
import org.wattledger.billing.PriceSeries;
import org.wattledger.billing.tariff.ChargeDraft;
import org.wattledger.billing.tariff.ChargeDraft.RatchetDraft;
import org.wattledger.billing.tariff.ChargeType;
import org.wattledger.billing.tariff.Per;
import org.wattledger.ledger.Counter;
import org.wattledger.ledger.demand.DemandWindow;
import org.wattledger.message.Check;
import org.wattledger.ui.form.DecimalField;
import org.wattledger.ui.form.FormDialog;
import org.wattledger.ui.form.MultiPicker;

/** Adds or edits a charge. It shows only the fields that the chosen type takes. */
final class ChargeForm {

    static final String FIELD = "charge";

    private static final ChargeDraft NEW =
            new ChargeDraft(ChargeType.ENERGY, null, null, null, null, null, null, null, null, null, null, null, null);

    private enum Pricing {
        SINGLE,
        TIERS,
        SERIES
    }

    private final FormDialog form;
    private final List<String> bandNames;
    private final Currency currency;
    private final Select<ChargeType> type;
    private final TextField name;
    private final MultiSelectComboBox<String> bands;
    private final Select<Counter> counter;
    private final Select<Pricing> pricing;
    private final Select<Per> per;
    private final ComboBox<PriceSeries> series;
    private final DecimalField factor;
    private final DecimalField price;
    private final DecimalField percent;
    private final TierFields tiers;
    private final Select<DemandWindow> window;
    private final DecimalField contractKw;
    private final DecimalField ratchetPercent;
    private final DecimalField ratchetMonths;

    private ChargeForm(
            String title, ChargeDraft charge, List<String> bandNames, Currency currency, List<PriceSeries> offered) {
        this.bandNames = bandNames;
        this.currency = currency;
        form = new FormDialog(title, Role.MANAGER).saveAs(say("tariffs.apply"));
        type = form.choice(
                field("type"),
                say("tariffs.charge.type"),
                List.of(ChargeType.values()),
                item -> say(item.label()),
                requireNonNull(charge.type()));
        name = form.text(field("name"), say("tariffs.charge.name"), charge.name());
        bands = form.field(field("bands"), new MultiPicker<>(say("tariffs.bands"), bandNames));
        bands.setPlaceholder(say("tariffs.all"));
        bands.setHelperText(say("tariffs.charge.bands.help"));
        bands.setValue(requireNonNullElse(charge.bands(), List.<String>of()).stream()
                .filter(bandNames::contains)
                .toList());
        counter = form.choice(
                field("quantity"),
                say("tariffs.charge.counter"),
                List.of(Counter.REACTIVE_IMPORT, Counter.REACTIVE_EXPORT),
                item -> say(item == Counter.REACTIVE_IMPORT ? "tariffs.charge.inductive" : "tariffs.charge.capacitive"),
                Counter.REACTIVE_EXPORT.key().equals(charge.quantity())
                        ? Counter.REACTIVE_EXPORT
                        : Counter.REACTIVE_IMPORT);
        pricing = form.choice(
                "pricing",
                say("tariffs.charge.pricing"),
                List.of(Pricing.values()),
                item -> say("tariffs.pricing." + item.name().toLowerCase(Locale.ROOT)),
                charge.tiers() != null
                        ? Pricing.TIERS
                        : charge.priceSeriesId() != null ? Pricing.SERIES : Pricing.SINGLE);
        per = form.choice(
                field("per"),
                say("tariffs.charge.per"),
                List.of(Per.values()),
                item -> say("bill.unit." + item.unit()),
                requireNonNullElse(charge.per(), Per.MONTH));
        series = form.search(
                field("priceSeriesId"),
                say("tariffs.series"),
                offered,
                PriceSeries::name,
                offered.stream()
                        .filter(one -> Objects.equals(charge.priceSeriesId(), one.id()))
                        .findFirst()
                        .orElse(null));
        series.setHelperText(offered.isEmpty() ? say("tariffs.charge.noSeries") : null);
        factor = form.number(field("factor"), say("tariffs.charge.factor"), charge.factor())
                .withHelp(say("tariffs.charge.factor.help"));
        price = form.number(field("price"), say("bill.price"), charge.price());
        percent = form.number(field("percent"), say("tariffs.charge.percent"), charge.percent())
                .withUnit("%");
        tiers = new TierFields(form, type.getValue(), charge.tiers());
        window = form.choice(
                field("window"),
                say("peaks.window"),
                DemandWindow.FIXED.stream().filter(DemandWindow::fromLedger).toList(),
                item -> say(item.label()),
                Optional.ofNullable(charge.window()).flatMap(DemandWindow::find).orElse(DemandWindow.QUARTER_HOUR));
        contractKw = form.number(field("contractKw"), say("tariff.type.capacity"), charge.contractKw())
                .withUnit("kW")
                .withHelp(say("tariffs.charge.contract.help"));
        RatchetDraft ratchet = requireNonNullElse(charge.ratchet(), new RatchetDraft(null, null));
        ratchetPercent = form.number(field("ratchet.percent"), say("tariffs.charge.ratchet"), ratchet.percent())
                .withUnit("%")
                .withHelp(say("tariffs.charge.ratchet.help"));
        ratchetPercent.addClassName("starts-row");
        ratchetMonths = form.number(field("ratchet.months"), say("tariffs.charge.ratchetMonths"), ratchet.months());
        Stream.<HasValue<?, ?>>of(type, pricing, per)
                .forEach(choice -> choice.addValueChangeListener(change -> arrange()));
        arrange();
    }

    static void open(
            @Nullable ChargeDraft charge,
            List<String> bandNames,
            Currency currency,
            List<PriceSeries> series,
            Consumer<ChargeDraft> saved) {
        String title = say(charge == null ? "tariffs.charge.add" : "tariffs.charge.edit");
        ChargeForm fields = new ChargeForm(title, requireNonNullElse(charge, NEW), bandNames, currency, series);
        fields.form.open(() -> saved.accept(fields.entered().checked(FIELD, bandNames)));
    }

    private void arrange() {
        List<String> takes = type.getValue().fields();
        Predicate<Pricing> offered =
                item -> item == Pricing.SINGLE || takes.contains(item == Pricing.TIERS ? "tiers" : "priceSeriesId");
        if (!offered.test(pricing.getValue())) {
            pricing.setValue(Pricing.SINGLE);
        }
        pricing.setItemEnabledProvider(offered::test);
        boolean indexed = pricing.getValue() == Pricing.SERIES;
        String unit = TermWords.unit(type.getValue(), per.getValue(), currency);
        type.setHelperText(say("tariffs.help." + type.getValue().name().toLowerCase(Locale.ROOT)));
        bands.setVisible(takes.contains("bands") && !bandNames.isEmpty());
        counter.setVisible(takes.contains("quantity"));
        pricing.setVisible(takes.contains("tiers"));
        per.setVisible(takes.contains("per"));
        series.setVisible(indexed);
        factor.setVisible(indexed);
        price.setVisible(takes.contains("price") && pricing.getValue() != Pricing.TIERS);
        price.withUnit(unit).setLabel(say(indexed ? "tariffs.charge.added" : "bill.price"));
        percent.setVisible(takes.contains("percent"));
        tiers.show(pricing.getValue() == Pricing.TIERS, type.getValue(), unit);
        window.setVisible(takes.contains("window"));
        contractKw.setVisible(takes.contains("contractKw"));
        ratchetPercent.setVisible(takes.contains("ratchet"));
        ratchetMonths.setVisible(takes.contains("ratchet"));
    }

    private ChargeDraft entered() {
        boolean ratcheted = ratchetPercent.isVisible() && !(ratchetPercent.isEmpty() && ratchetMonths.isEmpty());
        return new ChargeDraft(
                type.getValue(),
                name.getValue().isBlank() ? null : name.getValue(),
                bands.isVisible()
                        ? bandNames.stream().filter(bands.getValue()::contains).toList()
                        : null,
                price.numberIfShown(),
                pricing.getValue() == Pricing.TIERS ? tiers.entered() : null,
                per.isVisible() ? per.getValue() : null,
                window.isVisible() ? window.getValue().length().toString() : null,
                ratcheted ? new RatchetDraft(ratchetPercent.number(), ratchetMonths.wholeNumber()) : null,
                contractKw.numberIfShown(),
                counter.isVisible() ? counter.getValue().key() : null,
                series.isVisible()
                        ? Check.required(field("priceSeriesId"), series.getValue())
                                .id()
                        : null,
                factor.numberIfShown(),
                percent.numberIfShown());
    }

    private static String field(String name) {
        return FIELD + "." + name;
    }
}
