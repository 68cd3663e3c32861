package org.wattledger.bench;

import com.google.errorprone.annotations.FormatMethod;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.wattledger.billing.tariff.Tariff;
import org.wattledger.database.Sql;
import org.wattledger.inventory.BusDraft;
import org.wattledger.inventory.Buses;
import org.wattledger.inventory.Meter;
import org.wattledger.inventory.MeterDraft;
import org.wattledger.inventory.Meters;
import org.wattledger.inventory.Site;
import org.wattledger.inventory.SiteDraft;
import org.wattledger.inventory.Sites;
import org.wattledger.modbus.Endpoint;
import org.wattledger.modbus.Transport;
import org.wattledger.profile.Profiles;
import org.wattledger.readings.Rollups;

/** What every part of the benchmark does: add and stop meters, wait, count CPU, and print a result. */
@Singleton
final class Rig {

    static final int UNITS_PER_BUS = 200;

    private final Sites sites;
    private final Buses buses;
    private final Meters meters;
    private final Profiles profiles;
    private final Rollups rollups;
    private final Sql sql;
    private final Path data;
    private int names;

    Rig(
            Sites sites,
            Buses buses,
            Meters meters,
            Profiles profiles,
            Rollups rollups,
            Sql sql,
            @ConfigProperty(name = "wattledger.data") Path data) {
        this.sites = sites;
        this.buses = buses;
        this.meters = meters;
        this.profiles = profiles;
        this.rollups = rollups;
        this.sql = sql;
        this.data = data;
    }

    Site site() {
        SiteDraft draft = new SiteDraft();
        draft.name = name();
        draft.timeZone = "Europe/Rome";
        return sites.create(draft);
    }

    Meter meter(Site site, Consumer<MeterDraft> edit) {
        MeterDraft draft = new MeterDraft();
        draft.name = name();
        draft.siteId = site.id();
        edit.accept(draft);
        return meters.create(draft);
    }

    /** Adds meters on as many new lines as they need. Their buses are paused. */
    List<Meter> polled(Site site, RemoteBank bank, int count, int seconds) {
        String profile = profile(0, 0);
        List<Meter> added = new ArrayList<>();
        while (added.size() < count) {
            added.addAll(onBus(
                    site, Transport.TCP, bank.open(), profile, Math.min(UNITS_PER_BUS, count - added.size()), seconds));
        }
        return added;
    }

    List<Meter> onBus(Site site, Transport transport, int port, String profile, int units, int seconds) {
        BusDraft line = new BusDraft();
        line.name = name();
        line.siteId = site.id();
        line.transport = transport;
        line.host = "127.0.0.1";
        line.port = port;
        line.timeoutMs = 3000;
        line.enabled = false;
        long busId = buses.create(line).id();
        return sql.inTransaction(() -> IntStream.rangeClosed(1, units)
                .mapToObj(unit -> meter(site, draft -> {
                    draft.busId = busId;
                    draft.unitId = unit;
                    draft.profile = profile;
                    draft.pollSeconds = seconds;
                }))
                .toList());
    }

    String profile(int pauseSameUnitMs, int pauseOtherUnitMs) {
        return profiles.create(NoisyMeter.profile(name(), pauseSameUnitMs, pauseOtherUnitMs))
                .id();
    }

    void poll(Site site, boolean on) {
        buses.all().stream()
                .filter(bus -> bus.siteId() == site.id())
                .forEach(bus -> buses.update(bus.id(), draft -> draft.enabled = on));
    }

    int portOf(Meter.Polling polling) {
        return ((Endpoint.Network) buses.get(polling.busId()).endpoint()).port();
    }

    /** Gives the meters the model's ledger from a day on, laid out by day as polling would leave it. */
    void copyLedger(Meter model, List<Meter> to, Instant from) {
        sql.update("""
                INSERT INTO ledger_day
                SELECT copy, quantity, day, milli, qualities, covered_millis, flowed, total_milli, known_millis
                FROM ledger_day, unnest(?::bigint[]) copy WHERE meter_id = ? AND day >= ? ORDER BY day
                """, ids(to), model.id(), from);
        sql.update("VACUUM ANALYZE ledger_day");
    }

    void assign(Tariff tariff, List<Meter> to) {
        sql.update("DELETE FROM meter_tariff WHERE meter_id = ANY (?)", ids(to));
        sql.update("INSERT INTO meter_tariff SELECT unnest(?::bigint[]), NULL, ?", ids(to), tariff.id());
    }

    static long[] ids(List<Meter> meters) {
        return meters.stream().mapToLong(Meter::id).toArray();
    }

    /** Takes a part's readings away, so that working them off does not disturb the next part. */
    void discardReadings() {
        sql.update("DELETE FROM stale_span");
        sql.update("TRUNCATE reading");
        sql.update("VACUUM");
        sql.update("CHECKPOINT");
    }

    /** Has roll-ups and ledger do now what they would do when the quarter-hour ends, and waits for them. */
    void closeRunningQuarter(List<Meter> of) {
        sql.update("""
                INSERT INTO stale_span (meter_id, duty, first, last)
                SELECT meter_id, name, mark, now() FROM unnest(?::bigint[]) meter_id, duty
                """, ids(of));
        awaitDuties();
    }

    /** Until roll-ups and ledger have caught up with what is stored behind their marks. */
    void awaitDuties() {
        rollups.catchUp();
        while (sql.first("SELECT 1 FROM stale_span LIMIT 1", row -> true).isPresent()) {
            pause(0.25);
        }
    }

    Cpu cpu() {
        try {
            long pid = Long.parseLong(Files.readAllLines(data.resolve("database/cluster/postmaster.pid"))
                    .get(0));
            return Cpu.now(ProcessHandle.of(pid).orElseThrow());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static void pause(double seconds) {
        try {
            Thread.sleep(Math.max(0, Math.round(seconds * 1000)));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }

    @FormatMethod
    static void say(String format, Object... values) {
        System.out.println(String.format(Locale.ROOT, format, values));
    }

    private String name() {
        return "bench-" + ++names;
    }
}
