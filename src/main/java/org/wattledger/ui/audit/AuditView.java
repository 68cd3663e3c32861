package org.wattledger.ui.audit;

import static org.wattledger.ui.text.Words.say;

import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.combobox.ComboBox;
import com.vaadin.flow.component.dialog.Dialog;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.icon.VaadinIcon;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.data.value.ValueChangeMode;
import com.vaadin.flow.router.Route;
import java.time.Clock;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wattledger.access.Role;
import org.wattledger.audit.Action;
import org.wattledger.audit.AuditEntry;
import org.wattledger.audit.AuditLog;
import org.wattledger.audit.FieldChange;
import org.wattledger.database.Page;
import org.wattledger.ui.form.FilterField;
import org.wattledger.ui.part.Address;
import org.wattledger.ui.part.Card;
import org.wattledger.ui.part.Facts;
import org.wattledger.ui.part.Layouts;
import org.wattledger.ui.part.View;
import org.wattledger.ui.period.PeriodPicker;
import org.wattledger.ui.period.TimeRange;
import org.wattledger.ui.session.LowestRole;
import org.wattledger.ui.session.Visitor;
import org.wattledger.ui.shell.InNavigation;
import org.wattledger.ui.shell.InNavigation.Section;
import org.wattledger.ui.shell.MainLayout;
import org.wattledger.ui.table.Cell;
import org.wattledger.ui.table.DownloadLinks;
import org.wattledger.ui.table.Table;
import org.wattledger.ui.text.Numbers;
import org.wattledger.ui.text.Times;
import org.wattledger.ui.text.Words;

/** Who changed what, newest first. */
@Route(value = "audit", layout = MainLayout.class)
@LowestRole(Role.ADMIN)
@InNavigation(section = Section.ACCESS, order = 40, label = "audit.title", icon = VaadinIcon.CLIPBOARD_TEXT)
public final class AuditView extends View {

    private static final int MOST_ROWS = 1000;
    private static final int LONGEST_SHOWN = 140;

    private final AuditLog log;

    private final Clock clock;

    AuditView(AuditLog log, Clock clock) {
        this.log = log;

        this.clock = clock;
    }

    @Override
    protected void build(Address address) {
        ZoneId zone = Visitor.zone();
        header(say("audit.title")).withSummary(say("audit.summary", zone.getId()));
        Optional<String> asked = address.get("subject");
        ComboBox<String> subject = FilterField.of(
                "audit.filter.subject",
                Stream.concat(asked.stream(), AuditWords.KINDS.stream())
                        .distinct()
                        .toList(),
                AuditWords::subject,
                asked);
        TextField name = text("audit.filter.name", address.get("name"));
        TextField user = text("audit.filter.user", address.get("user"));
        ComboBox<Action> action = FilterField.of(
                "audit.filter.action",
                List.of(Action.values()),
                one -> say(one.label()),
                address.choice("action", Action.class));
        PeriodPicker period = PeriodPicker.ofAnyTime(address, clock, zone, TimeRange.Kind.LAST_30_DAYS);
        Table<AuditEntry> table = table(zone, period);
        Div footer = new Div();
        Runnable show = () -> {
            AuditLog.Filter filter = new AuditLog.Filter(
                    given(subject.getValue()),
                    given(name.getValue()),
                    given(user.getValue()),
                    action.getValue(),
                    period.range().start(),
                    period.range().end());
            Page<AuditEntry> page = log.list(filter, Long.MAX_VALUE, MOST_ROWS);
            table.show(page.items()).setVisible(!page.items().isEmpty());
            footer.removeAll();
            if (page.items().isEmpty()) {
                footer.add(Layouts.note(say("audit.none")));
            } else if (page.next() != null) {
                footer.add(
                        Layouts.note(say("audit.more", Numbers.count(MOST_ROWS))),
                        new DownloadLinks(() -> AuditExport.of(log, filter, zone)));
            }
        };
        address.keep("subject", subject, one -> one, show);
        address.keep("name", name, one -> one, show);
        address.keep("user", user, one -> one, show);
        address.keep("action", action, one -> one, show);
        period.onChange(show);
        show.run();
        add(Layouts.toolbar(subject, name, user, action, period), new Card(Layouts.stack(table, footer)));
    }

    private static Table<AuditEntry> table(ZoneId zone, PeriodPicker period) {
        Table<AuditEntry> table = new Table<>(say("audit.title"));
        table.column(
                        say("audit.time"),
                        entry -> Cell.time(entry.time().atZone(zone)).wrapping())
                .width(7);
        table.column(
                        say("audit.who"),
                        entry -> Cell.text(say(AuditWords.actor(entry))).wrapping())
                .width(8)
                .wideOnly();
        table.column(
                        say("audit.subject"),
                        entry -> Cell.link(
                                        say(AuditWords.subject(entry)),
                                        "audit?subject=" + entry.subject() + "&period=" + period.range())
                                .wrapping())
                .width(9);
        table.column(
                        say("audit.action"),
                        entry -> Cell.text(say(entry.action().label())).wrapping())
                .width(7)
                .wideOnly();
        table.column(say("audit.what"), AuditView::what).width(20).wideOnly();
        table.action(Role.ADMIN, entry -> say("audit.details"), entry -> details(entry, zone));
        return table;
    }

    private static Cell what(AuditEntry entry) {
        String whole = AuditWords.what(entry, Words.locale());
        return Cell.of(whole, AuditWords.shortened(whole, LONGEST_SHOWN)).wrapping();
    }

    private static void details(AuditEntry entry, ZoneId zone) {
        Table<FieldChange> changes =
                new Table<FieldChange>(say("audit.changes")).inFixedOrder().unscrolled();
        changes.column(
                say("audit.field"),
                change -> Cell.text(AuditWords.field(entry, change, Words.locale()))
                        .wrapping());
        changes.column(
                        say("audit.from"),
                        change -> Cell.text(AuditWords.before(change, Words.locale()))
                                .wrapping())
                .width(10);
        changes.column(
                        say("audit.to"),
                        change -> Cell.text(AuditWords.after(change, Words.locale()))
                                .wrapping())
                .width(10);
        changes.show(entry.changes()).setVisible(!entry.changes().isEmpty());
        Dialog dialog = new Dialog();
        dialog.setHeaderTitle(say(AuditWords.subject(entry)));
        dialog.setWidth("48rem");
        dialog.add(Layouts.stack(
                new Facts()
                        .with(say("audit.time"), Times.moment(entry.time().atZone(zone)))
                        .with(say("audit.who"), say(AuditWords.actor(entry)))
                        .with(say("audit.action"), say(entry.action().label()))
                        .with(say("audit.what"), entry.detail() == null ? null : say(entry.detail())),
                changes));
        dialog.getFooter().add(new Button(say("audit.close"), click -> dialog.close()));
        dialog.open();
    }

    private static TextField text(String key, Optional<String> value) {
        TextField field = new TextField();
        field.setAriaLabel(say(key));
        field.setPlaceholder(say(key));
        field.setClearButtonVisible(true);
        field.setValueChangeMode(ValueChangeMode.LAZY);
        value.ifPresent(field::setValue);
        return field;
    }

    /** PostgreSQL's text cannot hold the character 0. */
    private static @Nullable String given(@Nullable String text) {
        return text == null || text.isBlank() ? null : text.replace('\0', ' ').strip();
    }
}
