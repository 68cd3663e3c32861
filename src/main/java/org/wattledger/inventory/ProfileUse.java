package org.wattledger.inventory;

import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import org.wattledger.message.Refusal;
import org.wattledger.modbus.Transport;
import org.wattledger.profile.Profile;
import org.wattledger.profile.ProfileChanging;

/** Keeps a profile from being deleted under its meters, or changed so that their settings no longer fit it. */
@Singleton
final class ProfileUse {

    private final MeterEntity.Repository meters;
    private final Buses buses;
    private final Edits edits;

    ProfileUse(MeterEntity.Repository meters, Buses buses, Edits edits) {
        this.meters = meters;
        this.buses = buses;
        this.edits = edits;
    }

    void check(@Observes ProfileChanging change) {
        edits.takeTurn();
        Profile replacement = change.replacement();
        for (MeterEntity row : meters.list("profile = ?1 order by id", change.id())) {
            if (replacement == null) {
                throw Refusal.conflict(null, "profile.inUse", row.name);
            }
            Meter.Polling polling = row.meter().polling();
            if (polling != null) {
                check(row.name, polling, replacement);
            }
        }
    }

    private void check(String meter, Meter.Polling polling, Profile replacement) {
        if (polling.unitId() > replacement.maxUnitId()
                && buses.get(polling.busId()).endpoint().transport() != Transport.TCP) {
            throw Refusal.conflict("yaml", "profile.breaksUnit", meter, polling.unitId());
        }
        try {
            replacement.checkOptions(polling.options());
        } catch (Refusal option) {
            throw Refusal.conflict(
                    "yaml", "profile.breaksOption", meter, String.valueOf(option.field()), option.reason());
        }
    }
}
