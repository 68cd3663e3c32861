package org.wattledger.ui.tariff;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static org.wattledger.ui.text.Words.say;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.combobox.ComboBox;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.router.Route;
import java.time.Clock;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.Currency;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.wattledger.access.Role;
import org.wattledger.billing.Bills;
import org.wattledger.billing.MeterTariffs;
import org.wattledger.billing.TariffReach;
import org.wattledger.billing.Tariffs;
import org.wattledger.billing.Template;
import org.wattledger.billing.tariff.Tariff;
import org.wattledger.billing.tariff.TariffDraft;
import org.wattledger.billing.tariff.Terms;
import org.wattledger.billing.tariff.TermsDraft;
import org.wattledger.billing.tariff.Timeline;
import org.wattledger.billing.tariff.VersionDraft;
import org.wattledger.inventory.Currencies;
import org.wattledger.inventory.Meter;
import org.wattledger.inventory.MeterRole;
import org.wattledger.inventory.Site;
import org.wattledger.inventory.Sites;
import org.wattledger.message.Check;
import org.wattledger.message.Refusal;
import org.wattledger.reach.Scoped;
import org.wattledger.ui.form.DateField;
import org.wattledger.ui.part.Actions;
import org.wattledger.ui.part.Address;
import org.wattledger.ui.part.Card;
import org.wattledger.ui.part.Layouts;
import org.wattledger.ui.part.Notices;
import org.wattledger.ui.part.Status;
import org.wattledger.ui.part.Tone;
import org.wattledger.ui.part.View;
import org.wattledger.ui.session.LowestRole;
import org.wattledger.ui.session.Visitor;
import org.wattledger.ui.shell.MainLayout;
import org.wattledger.ui.text.Words;

/**
 * Edits one version: the first of a new tariff ({@code ?template=}), a further one ({@code ?tariff=}), or one that is
 * wrong ({@code ?tariff=&version=}).
 */
@Route(value = TariffEditor.PATH, layout = MainLayout.class)
@LowestRole(Role.MANAGER)
@Scoped
public final class TariffEditor extends View {

    static final String PATH = "tariff-editor";

    private final Tariffs tariffs;
    private final MeterTariffs assigned;
    private final Bills bills;
    private final Sites sites;
    private final Clock clock;
    private final TariffReach known;

    TariffEditor(Tariffs tariffs, MeterTariffs assigned, Bills bills, Sites sites, Clock clock, TariffReach known) {
        this.tariffs = tariffs;
        this.assigned = assigned;
        this.bills = bills;
        this.sites = sites;
        this.clock = clock;
        this.known = known;
    }

    @Override
    protected void build(Address address) {
        Tariff tariff = address.ids("tariff").stream()
                .findFirst()
                .map(id -> known.tariffToChange(Visitor.reach(), id))
                .orElse(null);
        if (tariff == null) {
            Visitor.user().requireUnlimited();
        }
        LocalDate version = tariff == null
                ? null
                : address.get("version").map(Timeline::parseSegment).orElse(null);
        new Edit(tariff, version, address.choice("template", Template.class).orElse(Template.FLAT)).show();
    }

    /** Those with the tariff first, and then those at the grid, whose load a contract is most often about. */
    private List<Meter> previewMeters(@Nullable Tariff tariff) {
        Map<Long, Long> today = assigned.today(Visitor.reach().activeMeters());
        return Visitor.reach().activeMeters().stream()
                .sorted(Comparator.comparing(
                                (Meter meter) -> tariff == null || !Objects.equals(today.get(meter.id()), tariff.id()))
                        .thenComparing(meter -> meter.role() != MeterRole.GRID))
                .toList();
    }

    private final class Edit {

        private final @Nullable Tariff tariff;
        private final @Nullable LocalDate version;
        private final TextField name = new TextField(say("ui.name"));
        private final ComboBox<Currency> currency = new ComboBox<>(say("bill.currency"), Currencies.all());
        private final DateField validFrom = new DateField("validFrom", say("tariffs.validFrom"), null);
        private final Notices problem = new Notices();
        private final Preview preview;
        private final TermsFields terms;

        Edit(@Nullable Tariff tariff, @Nullable LocalDate version, Template template) {
            this.tariff = tariff;
            this.version = version;
            TariffDraft fresh = template.draft(Words.locale());
            TermsDraft initial = tariff == null
                    ? Terms.check("", fresh).into(new TermsDraft())
                    : tariff.versionDraft(requireNonNullElse(
                            version, tariff.versions().values().lastKey()));
            Currency usual = Visitor.reach().sites().stream()
                    .map(Site::currency)
                    .findFirst()
                    .orElse(Currency.getInstance("EUR"));
            name.setValue(tariff == null ? requireNonNull(fresh.name) : tariff.name());
            currency.setValue(tariff == null ? usual : tariff.currency());
            validFrom.setValue(version == null ? null : Timeline.validFrom(version));
            preview = new Preview(bills, previewMeters(tariff), sites, clock);
            terms = new TermsFields(
                    initial,
                    LocalDate.now(clock.withZone(Visitor.zone())),
                    () -> currency.getOptionalValue().orElse(usual),
                    known.allSeries(Visitor.reach()),
                    this::refresh);
        }

        void show() {
            String kind = tariff == null ? "new" : version == null ? "version" : "correct";
            header(say("tariffs.editor." + kind))
                    .withParent(
                            tariff == null ? say("tariffs.title") : tariff.name(),
                            tariff == null ? "tariffs" : TariffView.address(tariff))
                    .withSummary(say("tariffs.editor." + kind + ".summary"))
                    .withActions(Actions.primary(say("ui.save"), Role.MANAGER, this::save));
            name.addClassName("grow");
            name.setReadOnly(tariff != null);
            currency.setReadOnly(tariff != null);
            currency.setWidth("8rem");
            currency.addValueChangeListener(change -> terms.currencyChanged());

            validFrom.setPlaceholder(kind.equals("version") ? "" : say("tariffs.always"));
            validFrom.setClearButtonVisible(true);
            Div columns = new Div(Layouts.stack(new Card(Layouts.toolbar(name, currency, validFrom)), terms), preview);
            columns.addClassName("tariff-editor");
            add(problem, columns);
            refresh();
        }

        private void refresh() {
            problem.show(List.of());
            try {
                preview.show(tariffs.check(terms.into(named(say("tariffs.preview")))));
            } catch (Refusal refusal) {
                preview.showFault(explain(refusal));
            }
        }

        private void save() {
            try {
                UI.getCurrent().navigate(TariffView.address(store()));
            } catch (Refusal refusal) {
                problem.show(List.of(new Status(Tone.BAD, explain(refusal))));
            }
        }

        private Tariff store() {
            Consumer<VersionDraft> entered = draft -> terms.into(draft).validFrom = validFrom.date();
            if (tariff == null) {
                VersionDraft first = new VersionDraft();
                entered.accept(first);
                TariffDraft draft = named(name.getValue());
                draft.versions = List.of(first);
                return tariffs.create(draft);
            }
            known.tariffToChange(Visitor.reach(), tariff.id());
            if (version == null) {
                return tariffs.addVersion(tariff.id(), Check.required("validFrom", validFrom.date()), entered);
            }
            tariffs.updateVersion(tariff.id(), version, entered);
            return tariff;
        }

        private TariffDraft named(String title) {
            TariffDraft draft = new TariffDraft();
            draft.name = title;
            draft.currency = Check.required("currency", currency.getValue()).getCurrencyCode();
            return draft;
        }

        private String explain(Refusal refusal) {
            String label = Map.of(
                            "name", name.getLabel(), "currency", currency.getLabel(), "validFrom", validFrom.getLabel())
                    .get(String.valueOf(refusal.field()));
            return label == null ? terms.explain(refusal) : say("tariffs.fault", label, refusal.reason());
        }
    }
}
