package org.wattledger.ui.audit;

import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.time.format.FormatStyle;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.wattledger.message.Message;
import org.wattledger.profile.Quantity;

/** Calls the fields of audit entries what the forms call them. A field that no form has keeps its stored name. */
final class FieldLabels {

    private static final Pattern ITEM = Pattern.compile("(\\w+)\\[(\\d{1,9})]");
    private static final Pattern DATE = Pattern.compile("\\d{4}-\\d\\d-\\d\\d");

    private FieldLabels() {}

    /**
     * @param kind the first segment of the entry's subject
     * @param field a path such as {@code versions.initial.charges[1].price}, or a value of a series, {@code price@TIME}
     */
    static String of(String kind, String field, Locale locale) {
        int at = field.indexOf('@');
        if (at >= 0) {
            String series = field.substring(0, at);
            String label = Quantity.parse(series)
                    .map(quantity -> quantity.label().in(locale))
                    .orElseGet(() -> of(kind, series, locale));
            return label + ", " + field.substring(at + 1);
        }
        List<String> labels = new ArrayList<>();
        String owner = kind;
        for (String segment : field.split("\\.", -1)) {
            Matcher item = ITEM.matcher(segment);
            String name = item.matches() ? item.group(1) : segment;
            String label = segment(owner, name, locale);
            labels.add(item.matches() ? label + " " + (Integer.parseInt(item.group(2)) + 1) : label);
            owner = name;
        }
        return String.join(" › ", labels);
    }

    /** One step of a path. {@code owner} is the step before it, or else the kind of subject. */
    static String segment(String owner, String name, Locale locale) {
        if (DATE.matcher(name).matches()) {
            String day = DateTimeFormatter.ofLocalizedDate(FormatStyle.MEDIUM)
                    .withLocale(locale)
                    .format(LocalDate.parse(name));
            return Message.of(owner.equals("earlierContractPowers") ? "bills.contract.before" : "tariffs.from", day)
                    .in(locale);
        }
        String key = key(owner, name);
        if (key == null) {
            return name;
        }
        String unit = unit(name);
        return Message.of(key).in(locale) + (unit == null ? "" : " (" + unit + ")");
    }

    private static @Nullable String key(String owner, String name) {
        String own = switch (owner) {
            case "sites" -> site(name);
            case "buses" -> bus(name);
            case "meters", "terms" -> meter(name);
            case "limits" -> limit(name);
            case "alarm-rules", "alarms" -> alarm(name);
            case "channels", "mail-server", "report-schedules" -> mail(name);
            case "readings" -> replacement(name);
            case "mqtt-broker" -> broker(name);
            case "users", "tokens" -> access(name);
            case "charges", "tiers", "ratchet" -> charge(name);
            default -> null;
        };
        // A profile names its own options.
        return own != null || owner.equals("options") ? own : common(name);
    }

    private static @Nullable String common(String name) {
        return switch (name) {
            case "name" -> "ui.name";
            case "siteId" -> "setup.site";
            case "meterId" -> "bill.meter";
            case "currency" -> "bill.currency";
            case "host" -> "setup.bus.host";
            case "port" -> "setup.bus.port";
            case "username" -> "ui.signIn.username";
            case "password" -> "ui.signIn.password";
            case "yaml" -> "editor.yaml";
            case "rawDays" -> "setup.retention.field";
            case "step" -> "tariffs.series.step";
            case "price" -> "bill.price";
            case "versions" -> "audit.field.version";
            case "initial" -> "audit.field.initial";
            case "validFrom" -> "tariffs.validFrom";
            case "holidays" -> "audit.field.holidays";
            case "addHolidays" -> "audit.field.addHolidays";
            case "removeHolidays" -> "audit.field.removeHolidays";
            case "bands" -> "tariffs.bands";
            case "charges" -> "audit.field.charges";
            case "when" -> "reports.when";
            case "months" -> "tariffs.band.months";
            case "days" -> "tariffs.band.days";
            case "from" -> "tariffs.band.from";
            case "to" -> "tariffs.band.to";
            default -> null;
        };
    }

    private static @Nullable String site(String name) {
        return switch (name) {
            case "timeZone" -> "setup.site.timeZone";
            case "co2KgPerKwh" -> "setup.site.co2";
            default -> null;
        };
    }

    private static @Nullable String bus(String name) {
        return switch (name) {
            case "transport", "device", "baud", "dataBits", "parity", "stopBits", "echo", "enabled" ->
                "setup.bus." + name;
            case "timeoutMs" -> "setup.bus.timeout";
            case "node" -> "node.one";
            default -> null;
        };
    }

    private static @Nullable String meter(String name) {
        return switch (name) {
            case "role", "unitId", "profile", "pollSeconds" -> "meter." + name;
            case "parentId" -> "meter.parent";
            case "busId" -> "setup.bus";
            case "options" -> "audit.field.options";
            case "terms" -> "meter.source.virtual";
            case "factor" -> "meter.term.factor";
            case "contractPowerW", "earlierContractPowers" -> "meter.contractPower";
            case "maxPowerW" -> "meter.maxPower";
            case "archived" -> "meter.condition.archived";
            case "tariffId", "tariffs" -> "bill.tariff";
            case "limits" -> "quality.limits";
            case "readings" -> "dataquality.replacements.readings";
            default -> null;
        };
    }

    private static @Nullable String replacement(String name) {
        return switch (name) {
            case "quantity" -> "meter.quantity";
            case "closing", "opening" -> "dataquality.replace." + name;
            default -> null;
        };
    }

    private static @Nullable String limit(String name) {
        return name.startsWith("nominal") || name.endsWith("Percent") ? "quality.limits." + name : null;
    }

    private static @Nullable String alarm(String name) {
        return switch (name) {
            case "condition", "quantity", "threshold", "low", "high", "hysteresis", "period", "window", "enabled" ->
                "alarms.rule." + name;
            case "severity", "schedule", "note", "shelvedUntil" -> "alarms." + name;
            case "delaySeconds" -> "alarms.rule.delay";
            case "channelIds" -> "alarms.rule.channels";
            case "remindSeconds" -> "alarms.rule.remind";
            case "escalateSeconds" -> "alarms.rule.escalateAfter";
            case "escalationChannelIds" -> "alarms.rule.escalateTo";
            default -> null;
        };
    }

    private static @Nullable String mail(String name) {
        return switch (name) {
            case "type", "url", "secret", "recipients" -> "alarms.channel." + name;
            case "security", "sender", "publicUrl" -> "alarms.mail." + name;
            case "day", "language", "enabled" -> "reports." + name;
            default -> null;
        };
    }

    private static @Nullable String broker(String name) {
        return switch (name) {
            case "tls", "discovery", "topicPrefix", "discoveryPrefix" -> "publish.mqtt." + name;
            case "intervalSeconds" -> "publish.mqtt.interval";
            default -> null;
        };
    }

    private static @Nullable String access(String name) {
        return switch (name) {
            case "role" -> "account.role";
            case "limited" -> "reach.sees.some";
            case "siteIds" -> "reach.sites";
            case "meterIds" -> "reach.meters";
            case "issuer" -> "audit.field.issuer";
            case "expiresAt" -> "account.token.expires";
            default -> null;
        };
    }

    private static @Nullable String charge(String name) {
        return switch (name) {
            case "type", "per", "factor", "percent" -> "tariffs.charge." + name;
            case "quantity" -> "tariffs.charge.counter";
            case "tiers" -> "tariffs.pricing.tiers";
            case "above" -> "audit.field.above";
            case "window" -> "peaks.window";
            case "ratchet" -> "audit.field.ratchet";
            case "months" -> "tariffs.charge.ratchetMonths";
            case "contractKw" -> "tariff.type.capacity";
            case "priceSeriesId" -> "tariffs.series";
            default -> null;
        };
    }

    /** That of the stored value, which is not always the form's. */
    private static @Nullable String unit(String name) {
        return switch (name) {
            case "pollSeconds", "delaySeconds", "remindSeconds", "escalateSeconds" -> "s";
            case "timeoutMs" -> "ms";
            case "contractPowerW", "earlierContractPowers", "maxPowerW" -> "W";
            case "contractKw" -> "kW";
            case "co2KgPerKwh" -> "kg/kWh";
            case "nominalVoltage" -> "V";
            case "nominalFrequency" -> "Hz";
            default -> name.equals("percent") || name.endsWith("Percent") ? "%" : null;
        };
    }
}
