package org.wattledger.publish;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.wattledger.inventory.Meter;
import org.wattledger.inventory.Site;
import org.wattledger.profile.Quantity;

/** The messages by which Home Assistant finds a meter as a device, and each of its quantities as a sensor. */
record Discovery(Broker broker, String clientId) {

    private static final Map<String, String> DEVICE_CLASSES = Map.of(
            "W",
            "power",
            "var",
            "reactive_power",
            "VA",
            "apparent_power",
            "V",
            "voltage",
            "A",
            "current",
            "Hz",
            "frequency",
            "Wh",
            "energy",
            "°C",
            "temperature");

    /** The others are announced as disabled, since a meter can have hundreds. */
    private static final Pattern ENABLED = Pattern.compile(
            "(power\\.active|voltage|current)(\\.l\\d)?|frequency|power_factor|energy\\.active\\.(im|ex)port");

    /** All that the messages depend on, so that they are made again only when this changes. */
    record Device(
            long meterId,
            String name,
            String site,
            @Nullable String model,
            Set<Quantity> quantities) {

        static Device of(Meter meter, Site site, Set<Quantity> quantities) {
            Meter.Polling polling = meter.polling();
            return new Device(
                    meter.id(),
                    meter.name(),
                    site.name(),
                    polling == null ? null : polling.profile(),
                    quantities.stream()
                            .filter(quantity -> !quantity.family().equals("harmonic"))
                            .collect(Collectors.toSet()));
        }
    }

    /** Payloads by topic. */
    Map<String, String> messages(Device device) {
        Map<String, String> messages = new LinkedHashMap<>();
        for (Quantity quantity : device.quantities()) {
            String sensor = device.meterId() + "_" + quantity.name().replace('.', '_');
            messages.put(
                    broker.discoveryPrefix() + "/sensor/" + clientId + "/" + sensor + "/config",
                    config(device, quantity, clientId + "_" + sensor).toString());
        }
        return messages;
    }

    private ObjectNode config(Device device, Quantity quantity, String uniqueId) {
        String state = broker.stateTopic(device.meterId());
        // With a dot, "values" would name the method of a Python dictionary.
        String values = "value_json['values']";
        ObjectNode config = JsonNodeFactory.instance
                .objectNode()
                .put("name", quantity.label().toString())
                .put("unique_id", uniqueId)
                .put("state_topic", state)
                .put("value_template", "{{ " + values + ".get('" + quantity + "') }}")
                .put("enabled_by_default", ENABLED.matcher(quantity.name()).matches())
                .put("availability_mode", "all");
        config.withArrayProperty("availability").addObject().put("topic", broker.statusTopic());
        config.withArrayProperty("availability")
                .addObject()
                .put("topic", state)
                .put("value_template", "{{ 'online' if '" + quantity + "' in " + values + " else 'offline' }}");
        classify(config, quantity);
        ObjectNode about = config.putObject("device").put("name", device.name()).put("suggested_area", device.site());
        about.putArray("identifiers").add(clientId + "_" + device.meterId());
        if (device.model() != null) {
            about.put("model", device.model());
        }
        config.putObject("origin").put("name", "Wattledger");
        return config;
    }

    private static void classify(ObjectNode config, Quantity quantity) {
        if (!quantity.unit().isEmpty()) {
            config.put("unit_of_measurement", quantity.unit());
        }
        String deviceClass =
                quantity.subject().equals("power_factor") ? "power_factor" : DEVICE_CLASSES.get(quantity.unit());
        if (deviceClass != null) {
            config.put("device_class", deviceClass);
        }
        if (quantity.counter()) {
            config.put("state_class", "total_increasing");
        } else if (quantity.qualifiers().contains("net") && !quantity.name().contains("demand.")) {
            config.put("state_class", "total");
        } else if (!Set.of("flag", "tariff").contains(quantity.family())) {
            config.put("state_class", "measurement");
        }
    }
}
