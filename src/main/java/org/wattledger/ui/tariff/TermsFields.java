package org.wattledger.ui.tariff;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static org.wattledger.ui.text.Words.say;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.data.value.ValueChangeMode;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Currency;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.wattledger.access.Role;
import org.wattledger.billing.PriceSeries;
import org.wattledger.billing.tariff.BandDraft;
import org.wattledger.billing.tariff.Bands;
import org.wattledger.billing.tariff.ChargeDraft;
import org.wattledger.billing.tariff.ChargeType;
import org.wattledger.billing.tariff.Holidays;
import org.wattledger.billing.tariff.TermsDraft;
import org.wattledger.message.Refusal;
import org.wattledger.ui.form.DecimalField;
import org.wattledger.ui.part.Actions;
import org.wattledger.ui.part.Card;
import org.wattledger.ui.part.Layouts;

/** The holidays, bands and charges of one version, while they are being edited. */
final class TermsFields extends Div {

    private final HolidayFields holidays;
    private final WeekGrid grid;
    private final OrderedRows<BandDraft> bands = new OrderedRows<>(new BandRows());
    private final OrderedRows<ChargeDraft> charges = new OrderedRows<>(new ChargeRows());
    private final Supplier<Currency> currency;
    private final List<PriceSeries> series;
    private final Runnable onChange;

    TermsFields(
            TermsDraft initial,
            LocalDate today,
            Supplier<Currency> currency,
            List<PriceSeries> series,
            Runnable onChange) {
        this.currency = currency;
        this.series = series;
        this.onChange = onChange;
        grid = new WeekGrid(today.getMonthValue());
        holidays = new HolidayFields(Holidays.check("", initial), today.getYear(), this::calendarChanged);
        bands.items.addAll(requireNonNullElse(initial.bands, List.of()));
        charges.items.addAll(requireNonNullElse(initial.charges, List.of()));
        addClassName("stack");
        add(
                new Card(say("tariffs.bands"), Layouts.note(say("tariffs.bands.help")), grid, bands)
                        .withActions(Actions.button(say("tariffs.band.add"), Role.MANAGER, this::addBand)),
                new Card(say("bill.lines"), charges)
                        .withActions(Actions.button(say("tariffs.charge.add"), Role.MANAGER, this::addCharge)),
                new Card(say("tariff.day.hol"), Layouts.note(say("tariffs.holidays.help")), holidays));
        bands.draw();
        charges.draw();
        drawGrid();
    }

    <D extends TermsDraft> D into(D draft) {
        draft.holidays = holidays.value().calendar();
        draft.addHolidays = holidays.value().added();
        draft.removeHolidays = holidays.value().removed();
        draft.bands = List.copyOf(bands.items);
        draft.charges = List.copyOf(charges.items);
        return draft;
    }

    void currencyChanged() {
        charges.changed();
    }

    /** A refusal's reason, after the name of the charge that it is about. */
    String explain(Refusal refusal) {
        Matcher place = Pattern.compile("charges\\[(\\d+)]").matcher(String.valueOf(refusal.field()));
        return place.find()
                ? say(
                        "tariffs.fault",
                        TermWords.label(charges.items.get(Integer.parseInt(place.group(1)))),
                        refusal.reason())
                : say(refusal.reason());
    }

    private List<String> bandNames() {
        return bands.items.stream().map(band -> requireNonNull(band.name())).toList();
    }

    private void calendarChanged() {
        drawGrid();
        onChange.run();
    }

    private void drawGrid() {
        grid.show(Bands.check("bands", bands.items), holidays.value().any());
    }

    /** Before a last band that takes all the rest, since after it the new one would never match. */
    private void addBand() {
        BandForm.open(null, bandNames(), band -> {
            List<BandDraft> all = new ArrayList<>(bands.items);
            all.add(!all.isEmpty() && all.get(all.size() - 1).when() == null ? all.size() - 1 : all.size(), band);
            List<BandDraft> checked = Bands.check("bands", all).drafts();
            bands.items.clear();
            bands.items.addAll(checked);
            bands.changed();
        });
    }

    /** Before the taxes at the end, so that they apply to it. */
    private void addCharge() {
        ChargeForm.open(null, bandNames(), currency.get(), series, charge -> {
            int place = charges.items.size();
            while (charge.type() != ChargeType.TAX
                    && place > 0
                    && charges.items.get(place - 1).type() == ChargeType.TAX) {
                place--;
            }
            charges.items.add(place, charge);
            charges.changed();
        });
    }

    private final class BandRows implements OrderedRows.Kind<BandDraft> {

        @Override
        public String name(BandDraft band) {
            return requireNonNull(band.name());
        }

        @Override
        public List<Component> cells(int index, BandDraft band) {
            Span swatch = new Span();
            swatch.addClassNames("swatch", WeekGrid.colour(index));
            return List.of(swatch, OrderedRows.caption(name(band), TermWords.times(band)));
        }

        @Override
        public void edit(int index) {
            String old = name(bands.items.get(index));
            List<String> others =
                    bandNames().stream().filter(name -> !name.equals(old)).toList();
            BandForm.open(bands.items.get(index), others, band -> {
                bands.items.set(index, band);
                charges.items.replaceAll(charge -> charge.bands() == null
                        ? charge
                        : charge.withBands(charge.bands().stream()
                                .map(name -> name.equals(old) ? name(band) : name)
                                .toList()));
                charges.draw();
                bands.changed();
            });
        }

        @Override
        public void changed() {
            calendarChanged();
        }
    }

    private final class ChargeRows implements OrderedRows.Kind<ChargeDraft> {

        @Override
        public String name(ChargeDraft charge) {
            return TermWords.label(charge);
        }

        @Override
        public List<Component> cells(int index, ChargeDraft charge) {
            Div caption = OrderedRows.caption(name(charge), TermWords.details(charge, currency.get(), series));
            if (charge.tiers() != null || charge.priceSeriesId() != null) {
                return List.of(caption);
            }
            DecimalField rate = new DecimalField("price", "", TermWords.rate(charge))
                    .withUnit(TermWords.unit(requireNonNull(charge.type()), charge.per(), currency.get()));
            rate.setAriaLabel(say("tariffs.charge.priceOf", name(charge)));
            rate.setManualValidation(true);
            rate.setValueChangeMode(ValueChangeMode.LAZY);
            rate.addValueChangeListener(change -> {
                charges.items.set(index, charges.items.get(index).withRate(typed(rate)));
                onChange.run();
            });
            return List.of(caption, rate);
        }

        /** What is no number counts as none, so that the price before it cannot be saved by mistake. */
        private static @Nullable BigDecimal typed(DecimalField rate) {
            try {
                rate.setInvalid(false);
                return rate.requiredNumber();
            } catch (Refusal refusal) {
                rate.setErrorMessage(say(refusal.reason()));
                rate.setInvalid(true);
                return null;
            }
        }

        @Override
        public void edit(int index) {
            ChargeForm.open(charges.items.get(index), bandNames(), currency.get(), series, charge -> {
                charges.items.set(index, charge);
                charges.changed();
            });
        }

        @Override
        public void changed() {
            onChange.run();
        }
    }
}
