package org.wattledger.polling;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wattledger.database.Sql;
import org.wattledger.inventory.Bus;
import org.wattledger.inventory.Buses;
import org.wattledger.inventory.Meter;
import org.wattledger.inventory.MeterDraft;
import org.wattledger.inventory.Meters;
import org.wattledger.job.Job;
import org.wattledger.job.Jobs;
import org.wattledger.message.Refusal;
import org.wattledger.modbus.Endpoint;
import org.wattledger.polling.ScanResult.Found;
import org.wattledger.profile.Profile;
import org.wattledger.profile.Profiles;

/** Scans buses as jobs, and adds the meters that a scan found. */
@Singleton
public final class BusScans {

    private static final String KIND = "scan";

    private final Buses buses;
    private final Meters meters;
    private final Profiles profiles;
    private final BusAccess access;
    private final Jobs jobs;
    private final ObjectMapper json;
    private final Sql sql;

    BusScans(Buses buses, Meters meters, Profiles profiles, BusAccess access, Jobs jobs, ObjectMapper json, Sql sql) {
        this.buses = buses;
        this.meters = meters;
        this.profiles = profiles;
        this.access = access;
        this.jobs = jobs;
        this.json = json;
        this.sql = sql;
    }

    /** The job's result, also while it runs and after it was cancelled, is a {@link ScanResult}. */
    public Job start(long busId, ScanDraft draft, String username) {
        ScanPlan plan = draft.check(buses.get(busId).endpoint());
        Master master = access.master(busId);
        return jobs.start(
                KIND,
                subject(busId),
                username,
                progress -> new Scan(master, plan, profiles.all(), (soFar, share) -> {
                            progress.partialResult(soFar);
                            progress.report(share);
                        })
                        .run());
    }

    public Optional<Job> latest(long busId) {
        return jobs.latest(KIND, subject(busId));
    }

    public ScanResult resultOf(Job scan) {
        JsonNode result = scan.result();
        return result == null || result.isNull()
                ? new ScanResult(List.of(), List.of(), false)
                : json.convertValue(result, ScanResult.class);
    }

    /** The meter that is polled at an address. */
    public Optional<Meter> meterAt(long busId, int unitId) {
        return meters.onBus(busId).stream()
                .filter(meter -> Objects.equals(meter.draft().unitId, unitId))
                .findFirst();
    }

    /**
     * What {@link #add} would add: the recognised units that have no meter yet and answer at the bus's line settings.
     * When there are none and the bus is empty, those that answer at the first other setting.
     */
    public List<Found> addable(Bus bus, ScanResult result) {
        List<Found> fresh = result.found().stream()
                .filter(unit -> unit.profile() != null
                        && meterAt(bus.id(), unit.unitId()).isEmpty())
                .toList();
        boolean keepSettings = fresh.isEmpty()
                || fresh.stream().anyMatch(unit -> reachable(bus, unit))
                || !meters.onBus(bus.id()).isEmpty();
        Endpoint settings = keepSettings ? bus.endpoint() : settingsOf(fresh.get(0), bus);
        return fresh.stream()
                .filter(unit -> settingsOf(unit, bus).equals(settings))
                .toList();
    }

    /** Adds all that is {@link #addable}, or the given units of it, and gives the bus their line settings. */
    public List<Meter> add(long busId, long scanId, @Nullable List<Integer> unitIds) {
        Bus bus = buses.get(busId);
        Job scan = jobs.get(scanId);
        if (!scan.kind().equals(KIND) || !scan.subject().equals(subject(busId))) {
            throw Refusal.notFound("polling.scan.unknown", scanId, bus.name());
        }
        List<Found> addable = addable(bus, resultOf(scan));
        for (Integer unitId : Objects.requireNonNullElse(unitIds, List.<Integer>of())) {
            if (addable.stream().noneMatch(unit -> Objects.equals(unitId, unit.unitId()))) {
                throw Refusal.invalid("unitIds", "polling.scan.notAddable", String.valueOf(unitId));
            }
        }
        List<Found> chosen = addable.stream()
                .filter(unit -> unitIds == null || unitIds.contains(unit.unitId()))
                .toList();
        return chosen.isEmpty() ? List.of() : sql.inTransaction(() -> add(bus, chosen));
    }

    private List<Meter> add(Bus bus, List<Found> chosen) {
        Found first = chosen.get(0);
        if (!reachable(bus, first)) {
            buses.update(bus.id(), draft -> {
                draft.baud = first.baud();
                draft.parity = first.parity();
            });
        }
        return chosen.stream().map(unit -> meters.create(draftFor(bus, unit))).toList();
    }

    /** A new meter for a unit, under a name that is free. */
    public MeterDraft draftFor(Bus bus, Found unit) {
        String make = Optional.ofNullable(unit.profile())
                .flatMap(profiles::find)
                .map(Profile::name)
                .orElse(bus.name());
        String name = make + " #" + unit.unitId();
        Set<String> taken = meters.active().stream()
                .filter(meter -> meter.siteId() == bus.siteId())
                .map(Meter::name)
                .collect(Collectors.toSet());
        var draft = new MeterDraft();
        draft.name = Stream.concat(
                        Stream.of(name), IntStream.iterate(2, n -> n + 1).mapToObj(n -> name + " (" + n + ")"))
                .filter(candidate -> !taken.contains(candidate))
                .findFirst()
                .orElseThrow();
        draft.siteId = bus.siteId();
        draft.busId = bus.id();
        draft.unitId = unit.unitId();
        draft.profile = unit.profile();
        return draft;
    }

    /** Whether a unit answers at the line settings that the bus has now. */
    public boolean reachable(Bus bus, Found unit) {
        return settingsOf(unit, bus).equals(bus.endpoint());
    }

    private static Endpoint settingsOf(Found unit, Bus bus) {
        return bus.endpoint() instanceof Endpoint.Serial serial && unit.baud() != null && unit.parity() != null
                ? serial.with(unit.baud(), unit.parity())
                : bus.endpoint();
    }

    private static String subject(long busId) {
        return "buses/" + busId;
    }
}
