package org.wattledger.ui.overview;

import static org.wattledger.ui.text.Words.say;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import jakarta.inject.Singleton;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import org.wattledger.alarm.Alarm;
import org.wattledger.inventory.Meter;
import org.wattledger.inventory.Meters;
import org.wattledger.inventory.Site;
import org.wattledger.inventory.Sites;
import org.wattledger.overview.DataHealth;
import org.wattledger.overview.Overview;
import org.wattledger.ui.alarm.AlarmWords;
import org.wattledger.ui.meter.MeterView;
import org.wattledger.ui.meter.Present;
import org.wattledger.ui.meter.Troubles;
import org.wattledger.ui.part.Card;
import org.wattledger.ui.part.Layouts;
import org.wattledger.ui.part.Status;
import org.wattledger.ui.part.Tone;
import org.wattledger.ui.text.Numbers;
import org.wattledger.ui.text.Times;

/** What is wrong now: the open alarms, and the meters whose data cannot be trusted. */
@Singleton
final class WatchCards {

    private static final Duration PAUSE = Duration.ofSeconds(5);
    private static final int TROUBLES_SHOWN = 3;

    private record Trouble(Meter meter, Status status) {}

    private record Polled(Status online, List<Trouble> first, int more) {}

    private final Meters meters;
    private final Sites sites;
    private final Present present;
    private final Troubles troubles;

    WatchCards(Meters meters, Sites sites, Present present, Troubles troubles) {
        this.meters = meters;
        this.sites = sites;
        this.present = present;
        this.troubles = troubles;
    }

    /** {@code address} is that of the list of all of them. */
    Card alarms(Supplier<Overview.OpenAlarms> open, String address) {
        return new Card(say("overview.alarms"), Changing.every(PAUSE, open, this::alarmList))
                .withActions(new Anchor(address, say("overview.alarms.all")));
    }

    Card data(Site site, DataHealth health) {
        return new Card(
                        say("overview.data"),
                        Changing.every(PAUSE, () -> polled(site), polled -> dataList(site, polled, health)))
                .withActions(new Anchor("data-quality?site=" + site.id(), say("overview.data.details")));
    }

    private Component alarmList(Overview.OpenAlarms open) {
        if (open.active() == 0) {
            return new Div(new Status(Tone.GOOD, say("overview.alarms.none")).badge());
        }
        Div list = Layouts.styled("entries");
        for (Alarm alarm : open.first()) {
            Status status =
                    alarm.acknowledgedAt() == null ? AlarmWords.severity(alarm.severity()) : AlarmWords.state(alarm);
            String since = Times.moment(alarm.raisedAt()
                    .atZone(sites.get(alarm.siteId()).timeZone())
                    .truncatedTo(ChronoUnit.MINUTES));
            list.add(entry(
                    new Anchor(AlarmWords.address(alarm), AlarmWords.name(alarm)),
                    status.badge(),
                    say("overview.alarms.since", alarm.source(), since)));
        }
        if (open.active() > open.first().size()) {
            list.add(Layouts.note(say(
                    "overview.more",
                    BigDecimal.valueOf(open.active() - (long) open.first().size()))));
        }
        return list;
    }

    private Polled polled(Site site) {
        List<Meter> ofSite = meters.active().stream()
                .filter(meter -> meter.siteId() == site.id())
                .toList();
        List<Trouble> troubled = ofSite.stream()
                .flatMap(meter -> troubles.of(meter).stream().limit(1).map(status -> new Trouble(meter, status)))
                .sorted(Comparator.comparing(trouble -> trouble.status.tone() != Tone.BAD))
                .toList();
        List<Trouble> first = troubled.stream().limit(TROUBLES_SHOWN).toList();
        return new Polled(present.health(ofSite), first, troubled.size() - first.size());
    }

    private Component dataList(Site site, Polled polled, DataHealth health) {
        Div badges = Layouts.row(polled.online.badge());
        Double coverage = health.coverage();
        if (coverage != null) {
            badges.add(new Status(
                            health.withGaps() == 0 ? Tone.GOOD : Tone.WARNING,
                            say("overview.data.known", Numbers.percent(coverage)))
                    .badge());
        }
        Div list = Layouts.styled("entries", badges);
        count(list, "overview.data.gaps", health.withGaps());
        count(list, "overview.data.estimates", health.withEstimates());
        count(list, "overview.data.events", health.openEvents());
        for (Trouble trouble : polled.first) {
            list.add(entry(
                    new Anchor(MeterView.address(trouble.meter), trouble.meter.name()),
                    new Status(trouble.status.tone(), say("overview.attention")).badge(),
                    trouble.status.text()));
        }
        if (polled.more > 0) {
            list.add(new Anchor("meters?site=" + site.id(), say("overview.more", BigDecimal.valueOf(polled.more))));
        }
        return list;
    }

    private static void count(Div list, String key, long count) {
        if (count > 0) {
            list.add(Layouts.note(say(key, BigDecimal.valueOf(count))));
        }
    }

    private static Div entry(Anchor name, Span badge, String note) {
        return Layouts.styled("entry", name, badge, Layouts.note(note));
    }
}
