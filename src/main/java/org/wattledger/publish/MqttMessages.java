package org.wattledger.publish;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import jakarta.inject.Singleton;
import java.io.UncheckedIOException;
import java.time.Clock;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.wattledger.inventory.Meter;
import org.wattledger.inventory.Meters;
import org.wattledger.inventory.Sites;
import org.wattledger.ledger.MeterValues;
import org.wattledger.profile.Quantity;

/** Works out what the broker must be told, so that it retains the present state and nothing that is over. */
@Singleton
final class MqttMessages {

    private final Feeds feeds;
    private final Meters meters;
    private final Sites sites;
    private final MeterValues values;
    private final ObjectMapper json;
    private final Clock clock;

    MqttMessages(Feeds feeds, Meters meters, Sites sites, MeterValues values, ObjectMapper json, Clock clock) {
        this.feeds = feeds;
        this.meters = meters;
        this.sites = sites;
        this.values = values;
        this.json = json;
        this.clock = clock;
    }

    /** A connection starts from nothing, since the broker may have lost what it retained. */
    Run begin(Broker broker, String clientId) {
        return new Run(broker, new Discovery(broker, clientId));
    }

    /** The messages of one connection. */
    final class Run {

        private record Announced(Discovery.Device device, Set<String> topics) {}

        private final Broker broker;
        private final Discovery discovery;
        private final Selection selection;
        private final Feeds.Feed feed;
        private final Map<Long, Announced> announced = new HashMap<>();
        private List<Meter> chosen = List.of();

        private Run(Broker broker, Discovery discovery) {
            this.broker = broker;
            this.discovery = discovery;
            this.selection = Selection.ofSite(broker.siteId());
            this.feed = feeds.open(selection);
        }

        /** The payloads that have changed, by topic. */
        Map<String, String> next() {
            Map<String, String> messages = new LinkedHashMap<>();
            List<Feeds.Update> updates = feed.next(clock.instant());
            chosen = selection.among(meters);
            if (broker.discovery()) {
                chosen.forEach(meter -> announce(meter, messages));
            }
            updates.forEach(update -> messages.put(broker.stateTopic(update.meterId()), state(update)));
            return messages;
        }

        /** All that the broker should retain, as of the last call of {@link #next}. */
        Set<String> topics() {
            Set<String> topics = new HashSet<>(Set.of(broker.statusTopic()));
            announced.keySet().retainAll(chosen.stream().map(Meter::id).collect(Collectors.toSet()));
            announced.values().forEach(one -> topics.addAll(one.topics()));
            chosen.forEach(meter -> topics.add(broker.stateTopic(meter.id())));
            return topics;
        }

        /** Stale quantities too: a sensor becomes unavailable, and keeps its history. */
        private void announce(Meter meter, Map<String, String> messages) {
            Announced last = announced.get(meter.id());
            Set<Quantity> quantities = new HashSet<>(values.live(meter).keySet());
            if (last != null) {
                quantities.addAll(last.device().quantities());
            }
            if (meter.virtual()) {
                // Its sums are absent while a term is behind, which must not take its sensors away.
                MeterValues.ADDITIVE.stream()
                        .filter(quantity -> everyTermHas(meter, quantity))
                        .forEach(quantities::add);
            }
            Discovery.Device device = Discovery.Device.of(meter, sites.get(meter.siteId()), quantities);
            if (last == null || !last.device().equals(device)) {
                Map<String, String> configs = discovery.messages(device);
                messages.putAll(configs);
                announced.put(meter.id(), new Announced(device, Set.copyOf(configs.keySet())));
            }
        }

        private boolean everyTermHas(Meter meter, Quantity quantity) {
            return values.sources(meter).stream()
                    .allMatch(id -> values.live(meters.get(id), quantity).isPresent());
        }

        private String state(Feeds.Update update) {
            try {
                return json.writeValueAsString(Values.of(update.meterId(), update.now()));
            } catch (JsonProcessingException e) {
                throw new UncheckedIOException(e);
            }
        }
    }
}
