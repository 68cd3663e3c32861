package org.wattledger.ui.alarm;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static org.wattledger.ui.text.Words.say;

import com.vaadin.flow.component.icon.VaadinIcon;
import com.vaadin.flow.router.Route;
import java.util.List;
import java.util.Optional;
import org.wattledger.access.Role;
import org.wattledger.alarm.notice.Channel;
import org.wattledger.alarm.notice.Channels;
import org.wattledger.alarm.notice.MailServer;
import org.wattledger.alarm.notice.MailServerDraft;
import org.wattledger.alarm.notice.Outbox;
import org.wattledger.message.Message;
import org.wattledger.ui.form.Confirmation;
import org.wattledger.ui.part.Actions;
import org.wattledger.ui.part.Address;
import org.wattledger.ui.part.Card;
import org.wattledger.ui.part.EmptyState;
import org.wattledger.ui.part.Notice;
import org.wattledger.ui.part.Notices;
import org.wattledger.ui.part.Status;
import org.wattledger.ui.part.Tone;
import org.wattledger.ui.part.Updates;
import org.wattledger.ui.part.View;
import org.wattledger.ui.session.LowestRole;
import org.wattledger.ui.session.Visitor;
import org.wattledger.ui.shell.InNavigation;
import org.wattledger.ui.shell.InNavigation.Section;
import org.wattledger.ui.shell.MainLayout;
import org.wattledger.ui.table.Cell;
import org.wattledger.ui.table.Table;

/** The ways in which notices reach people, and the log of their deliveries. */
@Route(value = "channels", layout = MainLayout.class)
@LowestRole(Role.ADMIN)
@InNavigation(section = Section.SET_UP, order = 55, label = "alarms.channels", icon = VaadinIcon.ENVELOPE_O)
public final class ChannelsView extends View {

    private final Channels channels;
    private final MailServer mailServer;
    private final Outbox outbox;

    private final ChannelForms forms;
    private final DeliveryLog log;

    ChannelsView(Channels channels, MailServer mailServer, Outbox outbox, ChannelForms forms, DeliveryLog log) {
        this.channels = channels;
        this.mailServer = mailServer;
        this.outbox = outbox;

        this.forms = forms;
        this.log = log;
    }

    @Override
    protected void build(Address address) {
        Optional<MailServerDraft> server = mailServer.find();
        header(say("alarms.channels"))
                .withSummary(server.map(settings -> say(
                                "alarms.mail.summary", requireNonNull(settings.host), requireNonNull(settings.sender)))
                        .orElseGet(() -> say("alarms.channels.summary")))
                .withActions(
                        Actions.button(say("alarms.mail"), Role.ADMIN, () -> forms.mailServer(this::rebuild)),
                        Actions.primary(
                                say("alarms.channel.add"), Role.ADMIN, () -> forms.channel(null, this::rebuild)));
        List<Channel> all = channels.all();
        if (all.isEmpty()) {
            add(new Card(new EmptyState(
                    VaadinIcon.ENVELOPE_O, say("alarms.channels.none"), say("alarms.channels.none.advice"))));
            return;
        }
        if (server.isEmpty() && all.stream().anyMatch(channel -> channel.type() == Channel.Type.EMAIL)) {
            add(new Notice(Tone.WARNING, say("alarms.mail.missing")));
        }
        Notices outcome = new Notices();
        Table<Channel> table = new Table<>(say("alarms.channels"));
        table.column(say("ui.name"), channel -> Cell.text(channel.name())).width(10);
        table.column(
                        say("alarms.channel.type"),
                        channel -> Cell.text(say(channel.type().label())))
                .wideOnly();
        table.column(
                        say("alarms.channel.to"),
                        channel ->
                                Cell.text(requireNonNullElse(channel.url(), String.join(", ", channel.recipients()))))
                .width(20)
                .wideOnly();
        table.action(Role.ADMIN, channel -> say("alarms.channel.test"), channel -> test(channel, outcome));
        table.action(Role.ADMIN, channel -> say("ui.edit"), channel -> forms.channel(channel, this::rebuild));
        table.action(Role.ADMIN, channel -> say("ui.delete"), this::delete);
        add(outcome, new Card(table.show(all)), log.card(null, Visitor.zone()));
    }

    private void test(Channel channel, Notices outcome) {
        outcome.show(List.of(new Status(Tone.NEUTRAL, say("alarms.channel.testing", channel.name()))));
        Updates.inBackground(outcome, () -> outbox.test(channel.id()), delivery -> {
            Message error = delivery.get().error();
            outcome.show(List.of(
                    error == null
                            ? new Status(Tone.GOOD, say("alarms.channel.tested", channel.name()))
                            : new Status(Tone.BAD, channel.name() + ": " + say(error))));
        });
    }

    private void delete(Channel channel) {
        Confirmation.toDelete(Role.ADMIN, channel.name(), say("alarms.channel.delete.consequence"))
                .ask(() -> {
                    channels.delete(channel.id());
                    rebuild();
                });
    }
}
