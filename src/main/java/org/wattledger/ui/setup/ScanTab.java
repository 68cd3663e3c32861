package org.wattledger.ui.setup;

import static org.wattledger.ui.text.Words.say;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.checkbox.Checkbox;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.icon.VaadinIcon;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.wattledger.access.Role;
import org.wattledger.inventory.Bus;
import org.wattledger.inventory.Sites;
import org.wattledger.job.Job;
import org.wattledger.job.Jobs;
import org.wattledger.message.Message;
import org.wattledger.modbus.Parity;
import org.wattledger.polling.BusScans;
import org.wattledger.polling.ScanDraft;
import org.wattledger.polling.ScanResult;
import org.wattledger.polling.ScanResult.Found;
import org.wattledger.profile.Profiles;
import org.wattledger.ui.form.DecimalField;
import org.wattledger.ui.form.FormDialog;
import org.wattledger.ui.meter.MeterView;
import org.wattledger.ui.meter.form.MeterForm;
import org.wattledger.ui.part.Actions;
import org.wattledger.ui.part.Address;
import org.wattledger.ui.part.Card;
import org.wattledger.ui.part.EmptyState;
import org.wattledger.ui.part.JobProgress;
import org.wattledger.ui.part.Layouts;
import org.wattledger.ui.part.Notices;
import org.wattledger.ui.part.Status;
import org.wattledger.ui.part.Tone;
import org.wattledger.ui.session.Visitor;
import org.wattledger.ui.table.Cell;
import org.wattledger.ui.table.Table;
import org.wattledger.ui.text.Names;
import org.wattledger.ui.text.Times;

/** Searches a bus for meters, shows them as they are found, and adds them. */
@Singleton
final class ScanTab implements BusTab {

    /** One RS-485 segment carries 32 units, and installers number them from 1. */
    private static final int USUAL_LAST_UNIT = 32;

    private final BusScans scans;
    private final Jobs jobs;
    private final Profiles profiles;
    private final Sites sites;
    private final MeterForm meterForm;

    ScanTab(BusScans scans, Jobs jobs, Profiles profiles, Sites sites, MeterForm meterForm) {
        this.scans = scans;
        this.jobs = jobs;
        this.profiles = profiles;
        this.sites = sites;
        this.meterForm = meterForm;
    }

    @Override
    public Heading heading() {
        return new Heading("scan", Message.of("bus.scan"), 20, Role.ADMIN);
    }

    @Override
    public boolean appliesTo(Bus bus) {
        return true;
    }

    @Override
    public Component build(Bus bus, Address address) {
        Div page = Layouts.stack();
        show(page, bus);
        return page;
    }

    private void show(Div page, Bus bus) {
        page.removeAll();
        Runnable ask = () -> ask(bus, () -> show(page, bus));
        page.add(scans.latest(bus.id())
                .<Component>map(scan -> new Findings(bus, scan, ask).card)
                .orElseGet(() -> new Card(new EmptyState(
                        VaadinIcon.SEARCH,
                        say("bus.scan.none"),
                        say("bus.scan.none.advice"),
                        Actions.primary(say("bus.scan.new"), Role.ADMIN, ask)))));
    }

    private void ask(Bus bus, Runnable started) {
        FormDialog form = new FormDialog(say("bus.scan.new"), Role.ADMIN).saveAs(say("bus.scan.start"));
        DecimalField from = form.number("fromUnit", say("bus.scan.fromUnit"), 1);
        DecimalField to =
                form.number("toUnit", say("bus.scan.toUnit"), USUAL_LAST_UNIT).withHelp(say("bus.scan.toUnit.help"));
        DecimalField timeout = form.number(
                        "timeoutMs",
                        say("setup.bus.timeout"),
                        Math.max(500, bus.timeout().toMillis()))
                .withUnit("ms")
                .withHelp(say("bus.scan.timeout.help"));
        Checkbox bauds = serialChoice(form, bus, "bauds", say("bus.scan.bauds"), say("bus.scan.bauds.help"));
        Checkbox parities =
                serialChoice(form, bus, "parities", say("bus.scan.parities"), say("bus.scan.parities.help"));
        form.open(() -> {
            var draft = new ScanDraft();
            draft.fromUnit = from.wholeNumber();
            draft.toUnit = to.wholeNumber();
            draft.timeoutMs = timeout.wholeNumber();
            draft.bauds = bauds.getValue() ? ScanDraft.USUAL_BAUDS : null;
            draft.parities = parities.getValue() ? List.of(Parity.values()) : null;
            scans.start(bus.id(), draft, Visitor.user().username());
            started.run();
        });
    }

    private static Checkbox serialChoice(FormDialog form, Bus bus, String name, String label, String help) {
        Checkbox box = form.check(name, label, false);
        box.setHelperText(help);
        box.addClassName("wide");
        box.setVisible(bus.endpoint().transport().serial());
        return box;
    }

    /** One scan's progress and result. */
    private final class Findings {

        private final Bus bus;
        private final Card card;
        private final Div units = new Div();
        private final Notices notes = new Notices();
        private final Button again;
        private final Button addAll;
        private Job scan;
        private @Nullable ScanResult shown;

        Findings(Bus bus, Job scan, Runnable ask) {
            this.bus = bus;
            this.scan = scan;
            again = Actions.button(say("bus.scan.again"), Role.ADMIN, ask);
            addAll = Actions.primary("", Role.ADMIN, this::addAll);
            String when =
                    Times.moment(scan.createdAt().atZone(sites.get(bus.siteId()).timeZone()));
            card = new Card(say("bus.scan.of", when)).withActions(again, addAll);
            card.add(Layouts.stack(new JobProgress(jobs, scan, this::show), notes, units));
        }

        private void show(Job now) {
            scan = now;
            ScanResult result = scans.resultOf(now);
            if (!result.equals(shown)) {
                shown = result;
                units.removeAll();
                if (!result.found().isEmpty()) {
                    units.add(table().show(result.found()));
                }
            }
            List<Message> advice = now.state() == Job.State.DONE ? result.notes() : List.of();
            notes.show(advice.stream()
                    .map(note -> new Status(Tone.WARNING, say(note)))
                    .toList());
            int addable = scans.addable(bus, result).size();
            addAll.setText(addable == 1 ? say("bus.scan.addOnly") : say("bus.scan.addAll", addable));
            addAll.setVisible(addable > 0);
            again.setVisible(now.ended());
        }

        /** Made anew for each result, since a table fits its column of buttons to its first rows only. */
        private Table<Found> table() {
            Table<Found> table = new Table<>(say("bus.scan.found"));
            table.numbers(say("meter.unitId"), unit -> Cell.count(unit.unitId()))
                    .width(4);
            table.column(say("meter.profile"), this::model).width(10);
            if (bus.endpoint().transport().serial()) {
                table.column(say("bus.scan.settings"), this::settings).width(8).wideOnly();
            }
            table.column(say("bus.scan.meter"), this::meter).stretched();
            table.action(Role.ADMIN, unit -> free(unit) ? say("bus.scan.addOne") : "", this::addOne);
            return table;
        }

        private Cell model(Found unit) {
            return Optional.ofNullable(unit.profile())
                    .map(id -> Cell.text(profiles.find(id).map(Names::of).orElse(id)))
                    .orElseGet(() -> Cell.status(new Status(Tone.NEUTRAL, say("bus.scan.unrecognised"))));
        }

        private Cell settings(Found unit) {
            return scans.reachable(bus, unit) || unit.baud() == null || unit.parity() == null
                    ? Cell.text(say("bus.scan.settings.same"))
                    : Cell.text(say("bus.scan.settings.other", unit.baud(), BusWords.name(unit.parity())));
        }

        private Cell meter(Found unit) {
            if (!scans.reachable(bus, unit)) {
                return Cell.text(say("bus.scan.otherSettings")).wrapping();
            }
            return scans.meterAt(bus.id(), unit.unitId())
                    .map(MeterView::link)
                    .orElseGet(() -> Cell.text(say("bus.scan.notAdded")));
        }

        private boolean free(Found unit) {
            return scans.reachable(bus, unit)
                    && scans.meterAt(bus.id(), unit.unitId()).isEmpty();
        }

        private void addOne(Found unit) {
            meterForm.add(scans.draftFor(bus, unit), saved -> {
                shown = null;
                show(scan);
            });
        }

        private void addAll() {
            scans.add(bus.id(), scan.id(), null);
            UI.getCurrent().navigate(BusView.address(bus));
        }
    }
}
