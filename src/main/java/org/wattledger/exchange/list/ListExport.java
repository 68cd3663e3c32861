package org.wattledger.exchange.list;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wattledger.exchange.table.Table;
import org.wattledger.inventory.Bus;
import org.wattledger.inventory.BusDraft;
import org.wattledger.inventory.Meter;
import org.wattledger.inventory.Site;

/** The cells that stand for a site, a bus and a meter. An import compares them to tell what it changed. */
record ListExport(Directory directory) {

    static final List<String> HEADINGS =
            Stream.of(Column.values()).map(column -> column.heading).toList();

    /** A row for each meter that is not archived, and for each bus and site that would otherwise be in none. */
    Table table() {
        List<Map<Column, @Nullable Object>> rows = new ArrayList<>();
        for (Site site : directory.sites.values()) {
            List<Meter> meters = directory
                    .meters()
                    .filter(meter -> meter.siteId() == site.id() && !meter.archived())
                    .toList();
            Set<@Nullable Bus> used = meters.stream().map(this::busOf).collect(Collectors.toSet());
            List<Map<Column, @Nullable Object>> own = new ArrayList<>();
            for (Bus bus : directory.buses.values()) {
                if (bus.siteId() == site.id() && !used.contains(bus)) {
                    own.add(cells(bus));
                }
            }
            for (Meter meter : meters) {
                Bus bus = busOf(meter);
                Map<Column, @Nullable Object> row = bus == null || bus.siteId() != site.id() ? row() : cells(bus);
                row.putAll(cells(meter));
                own.add(row);
            }
            if (own.isEmpty()) {
                own.add(row());
            }
            own.forEach(row -> row.putAll(cells(site)));
            rows.addAll(own);
        }
        return Table.of(
                "meters",
                HEADINGS,
                rows,
                row -> Stream.of(Column.values()).map(row::get).toList());
    }

    Map<Column, @Nullable Object> cells(Site site) {
        Map<Column, @Nullable Object> row = row();
        row.put(Column.SITE, site.name());
        row.put(Column.TIME_ZONE, site.timeZone().getId());
        row.put(Column.CURRENCY, site.currency().getCurrencyCode());
        return row;
    }

    Map<Column, @Nullable Object> cells(Bus bus) {
        BusDraft draft = bus.draft();
        Map<Column, @Nullable Object> row = row();
        row.put(Column.BUS, draft.name);
        row.put(Column.TRANSPORT, draft.transport);
        row.put(Column.HOST, draft.host);
        row.put(Column.PORT, draft.port);
        row.put(Column.DEVICE, draft.device);
        row.put(Column.BAUD, draft.baud);
        row.put(Column.DATA_BITS, draft.dataBits);
        row.put(Column.PARITY, draft.parity);
        row.put(Column.STOP_BITS, draft.stopBits);
        row.put(Column.ECHO, draft.echo);
        row.put(Column.TIMEOUT, draft.timeoutMs);
        row.put(Column.ENABLED, draft.enabled);
        row.put(Column.NODE, draft.node);
        return row;
    }

    Map<Column, @Nullable Object> cells(Meter meter) {
        Map<Column, @Nullable Object> row = row();
        Long parentId = meter.parentId();
        row.put(Column.METER, meter.name());
        row.put(Column.ROLE, meter.role());
        row.put(
                Column.PARENT,
                parentId == null ? null : directory.meter(parentId).name());
        row.put(Column.CONTRACT_POWER, plain(meter.contractPowerW()));
        row.put(Column.MAX_POWER, plain(meter.maxPowerW()));
        row.put(Column.TERMS, meter.virtual() ? Formula.write(meter, directory) : null);
        Meter.Polling polling = meter.polling();
        if (polling != null) {
            Bus bus = directory.bus(polling.busId());
            row.put(Column.BUS, bus.siteId() == meter.siteId() ? bus.name() : elsewhere(bus));
            row.put(Column.UNIT_ID, polling.unitId());
            row.put(Column.PROFILE, polling.profile());
            row.put(Column.POLL, polling.interval().toSeconds());
            row.put(Column.OPTIONS, polling.options().isEmpty() ? null : options(polling.options()));
        }
        return row;
    }

    /** How a meter names a bus that belongs to another site. */
    String elsewhere(Bus bus) {
        return "[" + directory.site(bus.siteId()).name() + "].[" + bus.name() + "]";
    }

    private @Nullable Bus busOf(Meter meter) {
        Meter.Polling polling = meter.polling();
        return polling == null ? null : directory.bus(polling.busId());
    }

    private static String options(Map<String, Object> options) {
        return new TreeMap<>(options)
                .entrySet().stream()
                        .map(option -> option.getKey() + "=" + option.getValue())
                        .collect(Collectors.joining(" "));
    }

    private static @Nullable BigDecimal plain(@Nullable BigDecimal number) {
        return number == null
                ? null
                : new BigDecimal(number.stripTrailingZeros().toPlainString());
    }

    private static Map<Column, @Nullable Object> row() {
        return new EnumMap<>(Column.class);
    }
}
