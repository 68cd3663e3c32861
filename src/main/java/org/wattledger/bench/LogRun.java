package org.wattledger.bench;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Clock;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.wattledger.inventory.Site;
import org.wattledger.job.Job;
import org.wattledger.job.Jobs;
import org.wattledger.meterlog.Downloads;
import org.wattledger.meterlog.upm209.Transfer;
import org.wattledger.modbus.Endpoint;
import org.wattledger.modbus.ModbusException;
import org.wattledger.modbus.ModbusServer;
import org.wattledger.modbus.Responder;
import org.wattledger.modbus.Transport;
import org.wattledger.profile.BuiltInProfiles;
import org.wattledger.profile.Profile;
import org.wattledger.simulator.Circuit;
import org.wattledger.simulator.Logbook;
import org.wattledger.simulator.Plant;

/** Downloads a UPM209's two logs over an otherwise idle RS-485 line, and holds that against their time on the wire. */
@Singleton
final class LogRun {

    private static final int BAUD = 38_400;
    private static final int RECORDS = 864 + 288;

    private final Rig rig;
    private final Downloads downloads;
    private final Jobs jobs;
    private final Clock clock;

    LogRun(Rig rig, Downloads downloads, Jobs jobs, Clock clock) {
        this.rig = rig;
        this.downloads = downloads;
        this.jobs = jobs;
        this.clock = clock;
    }

    /** Returns whether every record came. */
    boolean run() throws IOException {
        Plant plant = new Plant(1);
        plant.advanceTo(clock.instant());
        Profile profile = BuiltInProfiles.find("algodue-upm209").orElseThrow();
        Responder meter = Logbook.around(profile, 1, plant, Circuit.MAIN, Transport.RTU_OVER_TCP, clock);
        AtomicLong blockNanos = new AtomicLong();
        Responder line = (unit, request) -> {
            long arrived = System.nanoTime();
            byte[] reply = requireNonNull(meter.answer(unit, request));
            // Each frame has a unit id, a checksum and 3.5 characters of silence.
            long wireNanos = (request.length + reply.length + 13) * 10_000_000_000L / BAUD;
            blockNanos.addAndGet(ByteBuffer.wrap(request).getChar(1) == Transfer.NEXT ? wireNanos : 0);
            while (System.nanoTime() - arrived < wireNanos) {
                LockSupport.parkNanos(wireNanos - (System.nanoTime() - arrived));
            }
            return reply;
        };
        try (ModbusServer server =
                ModbusServer.start(new Endpoint.Network(Transport.RTU_OVER_TCP, "127.0.0.1", 0), line)) {
            Site site = rig.site();
            long meterId = rig.onBus(
                            site,
                            Transport.RTU_OVER_TCP,
                            ((Endpoint.Network) server.endpoint()).port(),
                            profile.id(),
                            1,
                            900)
                    .get(0)
                    .id();
            rig.poll(site, true);
            Rig.pause(2);
            long began = System.nanoTime();
            Job job = downloads.start(meterId);
            while (!job.ended()) {
                Rig.pause(0.05);
                job = jobs.get(job.id());
            }
            double seconds = (System.nanoTime() - began) / 1e9;
            rig.poll(site, false);
            JsonNode result = job.result();
            int records = result == null ? 0 : result.path("records").asInt();
            Rig.say("Log download: %d records at %d baud", records, BAUD);
            Rig.say(
                    "  %.1f s for %.1f s of blocks on the wire; ratio %.3f",
                    seconds, blockNanos.get() / 1e9, seconds * 1e9 / blockNanos.get());
            return job.error() == null && records == RECORDS;
        } catch (ModbusException e) {
            throw new IOException(e);
        }
    }
}
