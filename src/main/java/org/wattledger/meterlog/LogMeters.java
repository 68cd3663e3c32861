package org.wattledger.meterlog;

import static java.util.Objects.requireNonNull;

import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.wattledger.inventory.Buses;
import org.wattledger.inventory.Meter;
import org.wattledger.inventory.MeterErasing;
import org.wattledger.inventory.Sites;
import org.wattledger.message.Refusal;
import org.wattledger.meterlog.upm209.Memory;
import org.wattledger.meterlog.upm209.Transfer;
import org.wattledger.modbus.ModbusException;
import org.wattledger.polling.BusAccess;
import org.wattledger.polling.Conversation;
import org.wattledger.profile.Profile;
import org.wattledger.profile.Profiles;

/** The meters that keep logs: how to talk to one, and what each last said. */
@Singleton
public final class LogMeters {

    /** Work that has the meter to talk to. */
    interface Talk<T> {
        T with(Conversation meter) throws ModbusException;
    }

    private final Profiles profiles;
    private final Buses buses;
    private final Sites sites;
    private final BusAccess access;
    private final SeriesTable seriesTable;
    private final Clock clock;
    private final Map<Long, Inspection> latest = new ConcurrentHashMap<>();

    LogMeters(Profiles profiles, Buses buses, Sites sites, BusAccess access, SeriesTable seriesTable, Clock clock) {
        this.profiles = profiles;
        this.buses = buses;
        this.sites = sites;
        this.access = access;
        this.seriesTable = seriesTable;
        this.clock = clock;
    }

    /** Any profile that erases logs as the UPM209 does is taken to be one, so that a user's copy counts too. */
    public static boolean keepsLogs(Profile profile) {
        return profile.commands().all().stream()
                .flatMap(command -> command.parameters().stream())
                .anyMatch(argument ->
                        argument.place() != null && argument.place().block().address() == Transfer.ERASE);
    }

    public boolean keepsLogs(Meter meter) {
        return profile(meter).isPresent();
    }

    /** Refuses unless the meter has logs, and its bus is running. */
    void require(Meter meter) {
        talk(meter, Conversation::endpoint);
    }

    <T> T talk(Meter meter, Talk<T> talk) {
        if (!keepsLogs(meter)) {
            throw Refusal.conflict(null, "log.none", meter.name());
        }
        try (Conversation conversation = access.converse(meter)) {
            return talk.with(conversation);
        } catch (ModbusException e) {
            throw Refusal.unavailable(e.reason());
        }
    }

    /** Asks the meter, and keeps its clock's offset for the day when the clock is lost. */
    Inspection inspect(Meter meter) {
        Memory memory = talk(meter, conversation -> Memory.read(conversation::send, clock));
        List<Series> series = new ArrayList<>();
        memory.logs().forEach((kind, log) -> {
            if (log.recording() || log.count() > 0) {
                series.add(seriesTable.match(meter.id(), kind, memory, sites.zoneOf(meter)));
            }
        });
        Inspection inspection = new Inspection(memory, series);
        latest.put(meter.id(), inspection);
        return inspection;
    }

    Optional<Inspection> latest(Meter meter) {
        return Optional.ofNullable(latest.get(meter.id())).filter(inspection -> keepsLogs(meter));
    }

    /** The most registers that one request may ask of the meter. */
    int maxRead(Meter meter) {
        return profile(meter)
                .orElseThrow()
                .maxRegisters(buses.get(requireNonNull(meter.polling()).busId())
                        .endpoint()
                        .transport());
    }

    void forget(@Observes MeterErasing meter) {
        latest.remove(meter.meterId());
    }

    private Optional<Profile> profile(Meter meter) {
        return Optional.ofNullable(meter.archived() ? null : meter.polling())
                .flatMap(polling -> profiles.find(polling.profile()))
                .filter(LogMeters::keepsLogs);
    }
}
