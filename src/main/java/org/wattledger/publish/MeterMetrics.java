package org.wattledger.publish;

import jakarta.inject.Singleton;
import java.math.BigDecimal;
import java.time.Clock;
import java.time.Instant;
import org.wattledger.inventory.Meter;
import org.wattledger.inventory.Meters;
import org.wattledger.inventory.Sites;
import org.wattledger.ledger.Freshness;
import org.wattledger.polling.MeterState;
import org.wattledger.polling.MeterStates;

/** The meters' live values in Prometheus's text format. What is stale or unknown has no line. */
@Singleton
public final class MeterMetrics {

    private final Meters meters;
    private final Sites sites;
    private final MeterStates states;
    private final Freshness freshness;
    private final Clock clock;

    MeterMetrics(Meters meters, Sites sites, MeterStates states, Freshness freshness, Clock clock) {
        this.meters = meters;
        this.sites = sites;
        this.states = states;
        this.freshness = freshness;
        this.clock = clock;
    }

    public String scrape(Selection selection) {
        Family levels = new Family("wattledger_meter_value", "gauge", "A live value, in its base unit");
        Family counters = new Family("wattledger_meter_counter_total", "counter", "A counter as the meter shows it");
        Family online = new Family("wattledger_meter_online", "gauge", "Whether a polled meter answers");
        Instant now = clock.instant();
        for (Meter meter : selection.among(meters)) {
            String labels = String.join(
                    ",",
                    label("meter_id", meter.id()),
                    label("meter", meter.name()),
                    label("site_id", meter.siteId()),
                    label("site", sites.get(meter.siteId()).name()));
            freshness.fresh(meter, now).forEach((quantity, sample) -> {
                if (selection.has(quantity)) {
                    Family family = quantity.counter() ? counters : levels;
                    family.add(
                            String.join(",", labels, label("quantity", quantity), label("unit", quantity.unit())),
                            sample.value());
                }
            });
            MeterState.Status status = states.of(meter.id()).status();
            if (freshness.polled(meter) && status != MeterState.Status.PENDING) {
                online.add(labels, status == MeterState.Status.ONLINE ? BigDecimal.ONE : BigDecimal.ZERO);
            }
        }
        return levels.text.append(counters.text).append(online.text).toString();
    }

    private static String label(String name, Object value) {
        return name + "=\""
                + value.toString().replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n") + "\"";
    }

    /** The format wants all lines of one name together. */
    private static final class Family {

        private final String name;
        private final StringBuilder text = new StringBuilder();

        Family(String name, String type, String help) {
            this.name = name;
            text.append("# HELP " + name + " " + help + "\n# TYPE " + name + " " + type + "\n");
        }

        void add(String labels, BigDecimal value) {
            text.append(name + "{" + labels + "} " + value.toPlainString() + "\n");
        }
    }
}
