package org.wattledger.ui.setup;

import static java.util.Objects.requireNonNullElse;
import static org.wattledger.ui.text.Words.say;

import com.vaadin.flow.component.checkbox.Checkbox;
import com.vaadin.flow.component.combobox.ComboBox;
import com.vaadin.flow.component.icon.VaadinIcon;
import com.vaadin.flow.component.textfield.PasswordField;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.router.Route;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.wattledger.access.Role;
import org.wattledger.inventory.Site;
import org.wattledger.inventory.Sites;
import org.wattledger.message.Message;
import org.wattledger.publish.BrokerDraft;
import org.wattledger.publish.BrokerSettings;
import org.wattledger.publish.MqttPublisher;
import org.wattledger.ui.form.Confirmation;
import org.wattledger.ui.form.DecimalField;
import org.wattledger.ui.form.FormDialog;
import org.wattledger.ui.part.Actions;
import org.wattledger.ui.part.Address;
import org.wattledger.ui.part.Card;
import org.wattledger.ui.part.EmptyState;
import org.wattledger.ui.part.Facts;
import org.wattledger.ui.part.Notices;
import org.wattledger.ui.part.PageHeader;
import org.wattledger.ui.part.Status;
import org.wattledger.ui.part.Tone;
import org.wattledger.ui.part.Updates;
import org.wattledger.ui.part.View;
import org.wattledger.ui.session.LowestRole;
import org.wattledger.ui.shell.InNavigation;
import org.wattledger.ui.shell.InNavigation.Section;
import org.wattledger.ui.shell.MainLayout;

/** The MQTT broker: whether it is connected, and its settings. The stored password is never put into a field. */
@Route(value = "mqtt", layout = MainLayout.class)
@LowestRole(Role.ADMIN)
@InNavigation(section = Section.SET_UP, order = 80, label = "publish.mqtt", icon = VaadinIcon.RSS)
public final class MqttView extends View {

    private final BrokerSettings settings;
    private final MqttPublisher publisher;
    private final Sites sites;

    MqttView(BrokerSettings settings, MqttPublisher publisher, Sites sites) {
        this.settings = settings;
        this.publisher = publisher;
        this.sites = sites;
    }

    @Override
    protected void build(Address address) {
        PageHeader header = header(say("publish.mqtt"));
        BrokerDraft broker = settings.find().orElse(null);
        if (broker == null) {
            add(new EmptyState(
                    VaadinIcon.RSS,
                    say("publish.mqtt.none"),
                    say("publish.mqtt.advice"),
                    Actions.primary(say("publish.mqtt.setUp"), Role.ADMIN, this::edit)));
            return;
        }
        header.withActions(
                Actions.button(say("publish.mqtt.stop"), Role.ADMIN, this::stop),
                Actions.primary(say("ui.edit"), Role.ADMIN, this::edit));
        Notices state = new Notices();
        add(
                state,
                new Card(new Facts()
                        .with(
                                say("publish.mqtt.broker"),
                                (Boolean.TRUE.equals(broker.tls) ? "mqtts://" : "mqtt://") + broker.host + ":"
                                        + broker.port)
                        .with(say("ui.signIn.username"), broker.username)
                        .with(say("publish.mqtt.site"), siteName(broker.siteId))
                        .with(say("publish.mqtt.topicPrefix"), broker.topicPrefix)
                        .with(say("publish.mqtt.interval"), String.valueOf(broker.intervalSeconds))
                        .with(
                                say("publish.mqtt.discoveryPrefix"),
                                Boolean.TRUE.equals(broker.discovery) ? broker.discoveryPrefix : null)));
        Updates.every(state, Duration.ofSeconds(1), () -> state.show(List.of(status())));
    }

    private Status status() {
        MqttPublisher.MqttStatus status = publisher.status();
        Message error = status.error();
        if (error != null) {
            return new Status(Tone.BAD, say(error));
        }
        return status.state() == MqttPublisher.State.CONNECTED
                ? new Status(Tone.GOOD, say("publish.mqtt.connected"))
                : new Status(Tone.NEUTRAL, say("publish.mqtt.connecting"));
    }

    private String siteName(@Nullable Long id) {
        return id == null
                ? say("publish.mqtt.everySite")
                : sites.find(id).map(Site::name).orElse(say("publish.mqtt.noSite", id));
    }

    private void stop() {
        new Confirmation(
                        Role.ADMIN,
                        say("publish.mqtt.stop.question"),
                        say("publish.mqtt.stop.consequence"),
                        say("publish.mqtt.stop"))
                .ask(() -> {
                    settings.remove();
                    rebuild();
                });
    }

    private void edit() {
        BrokerDraft draft = settings.find().orElseGet(BrokerDraft::new);
        FormDialog form = new FormDialog(say("publish.mqtt.broker"), Role.ADMIN);
        TextField host = form.text("host", say("publish.mqtt.host"), draft.host);
        DecimalField port =
                form.number("port", say("publish.mqtt.port"), draft.port).withHelp(say("publish.mqtt.port.help"));
        TextField username = form.text("username", say("ui.signIn.username"), draft.username);
        PasswordField password = form.password("password", say("ui.signIn.password"), "new-password");
        password.setHelperText(draft.username == null ? null : say("publish.mqtt.password.help"));
        Checkbox tls = form.check("tls", say("publish.mqtt.tls"), Boolean.TRUE.equals(draft.tls));
        Checkbox discovery =
                form.check("discovery", say("publish.mqtt.discovery"), !Boolean.FALSE.equals(draft.discovery));
        TextField topics = form.text("topicPrefix", say("publish.mqtt.topicPrefix"), draft.topicPrefix);
        topics.setPlaceholder(BrokerDraft.TOPIC_PREFIX);
        TextField announcements =
                form.text("discoveryPrefix", say("publish.mqtt.discoveryPrefix"), draft.discoveryPrefix);
        announcements.setPlaceholder(BrokerDraft.DISCOVERY_PREFIX);
        ComboBox<Long> site = form.search(
                "siteId",
                say("publish.mqtt.site"),
                sites.all().stream().map(Site::id).toList(),
                this::siteName,
                draft.siteId);
        site.setPlaceholder(say("publish.mqtt.everySite"));
        site.setClearButtonVisible(true);
        DecimalField interval = form.number(
                "intervalSeconds",
                say("publish.mqtt.interval"),
                requireNonNullElse(draft.intervalSeconds, BrokerDraft.INTERVAL_SECONDS));
        form.open(() -> {
            draft.host = host.getValue();
            draft.port = port.wholeNumber();
            draft.tls = tls.getValue();
            draft.username = username.getOptionalValue().orElse(null);
            draft.password = password.getOptionalValue().orElse(null);
            draft.topicPrefix = topics.getOptionalValue().orElse(null);
            draft.discovery = discovery.getValue();
            draft.discoveryPrefix = announcements.getOptionalValue().orElse(null);
            draft.intervalSeconds = interval.wholeNumber();
            draft.siteId = site.getValue();
            settings.set(draft);
            rebuild();
        });
    }
}
