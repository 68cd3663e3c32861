package org.wattledger.polling;

import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.ObjDoubleConsumer;
import org.wattledger.inventory.MeterRole;
import org.wattledger.modbus.Endpoint;
import org.wattledger.modbus.Exchange;
import org.wattledger.modbus.ModbusException;
import org.wattledger.profile.Acquisition;
import org.wattledger.profile.Block;
import org.wattledger.profile.Pacing;
import org.wattledger.profile.Profile;

/** A bus on its own, with no server and no database behind it. It can only read. */
public final class Probe implements AutoCloseable {

    private final BusWorker worker;
    private final Clock clock;

    /** The observer sees every request and reply. */
    public Probe(Endpoint endpoint, Duration timeout, Clock clock, Consumer<Exchange> observer) {
        this.clock = clock;
        var outlets = new BusWorker.Outlets(reading -> {}, report -> {}, observer);
        worker = BusWorker.start("probe", endpoint, timeout, clock, outlets);
    }

    /** Progress hears of the result so far and the share done. */
    public ScanResult scan(ScanDraft draft, List<Profile> profiles, ObjDoubleConsumer<ScanResult> progress) {
        return new Scan(worker, draft.check(worker.endpoint()), profiles, progress).run();
    }

    public Snapshot read(int unit, Profile profile, Map<String, ?> options) {
        Acquisition acquisition = profile.acquire(options, worker.endpoint().transport(), 0);
        try (var meter = new Conversation(worker, new Target(unit, profile.pacing()))) {
            return Snapshot.take(meter, unit, acquisition, MeterRole.LOAD, clock.instant());
        }
    }

    public int[] read(int unit, Block block) throws ModbusException {
        try (var meter = new Conversation(worker, new Target(unit, Pacing.NONE))) {
            return meter.read(block);
        }
    }

    @Override
    public void close() {
        worker.stop();
        worker.awaitEnd(System.nanoTime());
    }
}
