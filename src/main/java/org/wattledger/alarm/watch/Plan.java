package org.wattledger.alarm.watch;

import static java.util.Objects.requireNonNull;

import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wattledger.access.Role;
import org.wattledger.access.Users;
import org.wattledger.alarm.rule.Condition;
import org.wattledger.alarm.rule.Rule;
import org.wattledger.alarm.rule.RuleReach;
import org.wattledger.inventory.Bus;
import org.wattledger.inventory.Buses;
import org.wattledger.inventory.Meter;
import org.wattledger.inventory.Meters;
import org.wattledger.inventory.Sites;
import org.wattledger.ledger.MeterValues;
import org.wattledger.profile.Quantity;
import org.wattledger.reach.Reach;
import org.wattledger.reach.Reaches;

/**
 * What is watched at present.
 *
 * @param bySource the watches on readings, by the real meter whose readings they need
 * @param offline the watches on silence
 * @param keys of all watches, and of the buses that they cover
 */
record Plan(Map<Long, List<Watch>> bySource, List<Watch> offline, List<Watch> usage, Set<String> keys) {

    static final Plan EMPTY = new Plan(Map.of(), List.of(), List.of(), Set.of());

    /** Makes plans from the rules and the inventory. */
    @Singleton
    static final class Maker {

        private final Sites sites;
        private final Buses buses;
        private final Meters meters;
        private final MeterValues values;
        private final Users users;
        private final Reaches reaches;

        Maker(Sites sites, Buses buses, Meters meters, MeterValues values, Users users, Reaches reaches) {
            this.sites = sites;
            this.buses = buses;
            this.meters = meters;
            this.values = values;
            this.users = users;
            this.reaches = reaches;
        }

        Plan of(List<Rule> rules) {
            List<Reach> limited = users.all().stream()
                    .filter(user -> user.limited() && user.role().includes(Role.MANAGER))
                    .map(reaches::of)
                    .toList();
            Map<Long, List<Rule>> byMeter = index(rules, Rule::meterId);
            Map<Long, List<Rule>> bySite = index(rules, Rule::siteId);
            Plan plan = new Plan(new HashMap<>(), new ArrayList<>(), new ArrayList<>(), new HashSet<>());
            for (Meter meter : meters.active()) {
                List<Rule> covering = Stream.concat(
                                byMeter.getOrDefault(meter.id(), List.of()).stream(),
                                bySite.getOrDefault(meter.siteId(), List.of()).stream())
                        .filter(rule -> rule.covers(meter))
                        .toList();
                covering.forEach(rule -> watch(rule, meter, covering, limited).ifPresent(watch -> add(plan, watch)));
            }
            return plan;
        }

        /** Empty for a preset that gives way to one of the others. A confined rule cannot take its place for the bus. */
        private Optional<Watch> watch(Rule rule, Meter meter, List<Rule> others, List<Reach> limited) {
            boolean confined = confined(rule, meter, limited);
            Set<Quantity> except = new HashSet<>();
            for (Rule other : rule.preset() ? others : List.<Rule>of()) {
                if (!other.preset()
                        && other.condition() == rule.condition()
                        && (confined || !confined(other, meter, limited))) {
                    Quantity quantity = other.quantity();
                    if (quantity == null || quantity.equals(rule.quantity())) {
                        return Optional.empty();
                    }
                    except.add(quantity);
                }
            }
            return sites.find(meter.siteId()).map(site -> Watch.of(rule, meter, site, except, confined));
        }

        private static boolean confined(Rule rule, Meter meter, List<Reach> limited) {
            Meter.Polling polling = meter.polling();
            return rule.condition() == Condition.OFFLINE
                    && polling != null
                    && limited.stream()
                            .anyMatch(reach -> RuleReach.mayChange(reach, rule)
                                    && reach.findBus(polling.busId()).isEmpty());
        }

        private void add(Plan plan, Watch watch) {
            Condition condition = watch.rule().condition();
            Meter.Polling polling = watch.meter().polling();
            if (condition.onReadings()) {
                values.sources(watch.meter())
                        .forEach(id -> plan.bySource
                                .computeIfAbsent(id, key -> new ArrayList<>())
                                .add(watch));
            } else if (condition.onUsage()) {
                plan.usage.add(watch);
            } else if (polling == null) {
                plan.offline.add(watch);
            } else if (buses.find(polling.busId()).filter(Bus::enabled).isPresent()) {
                plan.offline.add(watch);
                if (!watch.confined()) {
                    plan.keys.add(Watch.busKey(polling.busId()));
                }
            } else {
                return;
            }
            plan.keys.add(watch.key());
        }

        private static Map<Long, List<Rule>> index(List<Rule> rules, Function<Rule, @Nullable Long> scope) {
            return rules.stream()
                    .filter(rule -> rule.enabled() && scope.apply(rule) != null)
                    .collect(Collectors.groupingBy(rule -> requireNonNull(scope.apply(rule))));
        }
    }
}
