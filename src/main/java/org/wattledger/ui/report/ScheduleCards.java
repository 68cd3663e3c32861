package org.wattledger.ui.report;

import static java.util.Objects.requireNonNull;
import static org.wattledger.ui.text.Words.say;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.checkbox.Checkbox;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.select.Select;
import com.vaadin.flow.component.textfield.TextField;
import jakarta.inject.Singleton;
import java.time.YearMonth;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.wattledger.access.Role;
import org.wattledger.alarm.notice.Addresses;
import org.wattledger.alarm.notice.Delivery;
import org.wattledger.alarm.notice.MailServer;
import org.wattledger.inventory.Site;
import org.wattledger.message.Language;
import org.wattledger.message.Refusal;
import org.wattledger.report.ReportMail;
import org.wattledger.report.ReportPost;
import org.wattledger.report.ReportSchedule;
import org.wattledger.report.ReportSchedules;
import org.wattledger.ui.alarm.DeliveryLog;
import org.wattledger.ui.form.Confirmation;
import org.wattledger.ui.form.DecimalField;
import org.wattledger.ui.form.FormDialog;
import org.wattledger.ui.part.Actions;
import org.wattledger.ui.part.Card;
import org.wattledger.ui.part.Layouts;
import org.wattledger.ui.part.Notice;
import org.wattledger.ui.part.Status;
import org.wattledger.ui.part.Tone;
import org.wattledger.ui.session.Visitor;
import org.wattledger.ui.table.Cell;
import org.wattledger.ui.table.Table;
import org.wattledger.ui.text.Words;

/** Who gets a site's report by e-mail, the forms that change that, and what has been sent. */
@Singleton
final class ScheduleCards {

    private static final int MOST_MAILS = 200;

    private final ReportSchedules schedules;
    private final ReportPost post;
    private final MailServer mailServer;

    ScheduleCards(ReportSchedules schedules, ReportPost post, MailServer mailServer) {
        this.schedules = schedules;
        this.post = post;
        this.mailServer = mailServer;
    }

    /** {@code months} are those that can be sent at once, the latest first. */
    Component of(Site site, List<YearMonth> months, Runnable changed) {
        List<ReportSchedule> own = schedules.all(Visitor.reach()).stream()
                .filter(schedule -> schedule.siteId() == site.id())
                .toList();
        Card card = new Card(
                        say("reports.mail"),
                        own.isEmpty() ? new Paragraph(say("reports.mail.none")) : table(site, own, months, changed))
                .withActions(
                        Actions.button(say("reports.schedule.add"), Role.MANAGER, () -> edit(site, null, changed)));
        if (mailServer.find().isEmpty()) {
            Notice notice = new Notice(own.isEmpty() ? Tone.NEUTRAL : Tone.WARNING, say("reports.mail.noServer"));
            if (Visitor.may(Role.ADMIN)) {
                notice.add(new Anchor("channels", say("reports.mail.toServer")));
            }
            card.add(notice);
        }
        Div cards = Layouts.stack(card);
        List<ReportMail> mails = post.log(own, Long.MAX_VALUE, MOST_MAILS).items();
        if (!mails.isEmpty()) {
            cards.add(new Card(say("reports.log"), log(site, mails)));
        }
        return cards;
    }

    private Component table(Site site, List<ReportSchedule> own, List<YearMonth> months, Runnable changed) {
        Table<ReportSchedule> table = new Table<ReportSchedule>(say("reports.mail")).inFixedOrder();
        table.column(
                        say("reports.recipients"),
                        one -> Cell.text(String.join(", ", one.recipients())).wrapping())
                .stretched();
        table.column(
                        say("reports.when"),
                        one -> one.enabled()
                                ? Cell.text(say("reports.when.day", one.day())).wrapping()
                                : Cell.status(new Status(Tone.NEUTRAL, say("reports.off"))))
                .width(11)
                .wideOnly();
        table.column(say("reports.language"), one -> Cell.text(one.language().label()))
                .wideOnly();
        table.action(Role.MANAGER, one -> say("reports.send"), one -> send(one, months, changed));
        table.action(Role.MANAGER, one -> say("ui.edit"), one -> edit(site, one, changed));
        return table.show(own);
    }

    private static Component log(Site site, List<ReportMail> mails) {
        Table<ReportMail> table = new Table<ReportMail>(say("reports.log")).inFixedOrder();
        table.column(say("reports.month"), mail -> Cell.text(ReportsView.name(mail.month())))
                .width(9);
        table.column(
                        say("reports.recipients"),
                        mail -> Cell.text(String.join(", ", mail.recipients())).wrapping())
                .width(12)
                .wideOnly();
        table.column(
                        say("reports.log.tried"),
                        mail -> Cell.time(
                                mail.lastAttemptAt() == null
                                        ? null
                                        : mail.lastAttemptAt()
                                                .atZone(site.timeZone())
                                                .withSecond(0)))
                .width(11)
                .wideOnly();
        table.column(say("alarms.state"), mail -> Cell.status(DeliveryLog.status(mail.state(), mail.error())))
                .width(8);
        table.column(
                        say("alarms.log.error"),
                        mail -> Cell.text(mail.error() == null ? null : say(mail.error()))
                                .wrapping())
                .width(12);
        return table.show(mails);
    }

    private void edit(Site site, @Nullable ReportSchedule before, Runnable changed) {
        FormDialog form = new FormDialog(
                        say(before == null ? "reports.schedule.add" : "reports.schedule.edit"), Role.MANAGER)
                .narrow();
        TextField recipients = form.text(
                "recipients", say("reports.recipients"), before == null ? "" : String.join("; ", before.recipients()));
        recipients.setHelperText(say("alarms.channel.recipients.help"));
        DecimalField day = form.number(
                        "day", say("reports.day"), before == null ? ReportSchedule.USUAL_DAY : before.day())
                .withHelp(say("reports.day.help", ReportSchedule.LAST_DAY));
        Select<Language> language = form.choice(
                "language",
                say("reports.language"),
                List.of(Language.values()),
                Language::label,
                before == null ? Language.of(Words.locale()) : before.language());
        Checkbox enabled = form.check("enabled", say("reports.enabled"), before == null || before.enabled());
        Consumer<ReportSchedule.Draft> entered = draft -> {
            draft.siteId = site.id();
            draft.recipients = Addresses.split(recipients.getValue());
            draft.day = day.wholeNumber();
            draft.language = language.getValue();
            draft.enabled = enabled.getValue();
        };
        if (before != null) {
            form.getFooter().addComponentAsFirst(Actions.button(say("ui.delete"), Role.MANAGER, () -> {
                form.close();
                delete(before, changed);
            }));
        }
        form.open(() -> {
            if (before == null) {
                ReportSchedule.Draft draft = new ReportSchedule.Draft();
                entered.accept(draft);
                schedules.create(Visitor.reach(), draft);
            } else {
                schedules.update(Visitor.reach(), before.id(), entered);
            }
            changed.run();
        });
    }

    private void delete(ReportSchedule schedule, Runnable changed) {
        new Confirmation(
                        Role.MANAGER,
                        say("reports.schedule.delete"),
                        say("reports.schedule.delete.consequence", String.join(", ", schedule.recipients())),
                        say("ui.delete"))
                .ask(() -> {
                    schedules.delete(Visitor.reach(), schedule.id());
                    changed.run();
                });
    }

    private void send(ReportSchedule schedule, List<YearMonth> months, Runnable changed) {
        FormDialog form =
                new FormDialog(say("reports.send"), Role.MANAGER).narrow().saveAs(say("reports.send.do"));
        Select<YearMonth> month = form.choice("month", say("reports.month"), months, ReportsView::name, months.get(0));
        form.include(new Paragraph(say("reports.send.consequence", String.join(", ", schedule.recipients()))));
        form.open(() -> {
            ReportMail mail = post.sendNow(schedules.get(Visitor.reach(), schedule.id()), month.getValue());
            changed.run();
            if (mail.state() != Delivery.State.DELIVERED) {
                throw Refusal.unavailable(requireNonNull(mail.error()));
            }
        });
    }
}
