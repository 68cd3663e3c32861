package org.wattledger.ledger;

import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import org.wattledger.polling.MeterStateChanged;

/** Tells the ledger when another serial number answers for a polled meter. */
@Singleton
final class SerialWatch {

    private static final String SERIAL = "serial";

    private final Rebooking rebooking;

    SerialWatch(Rebooking rebooking) {
        this.rebooking = rebooking;
    }

    void onChange(@Observes MeterStateChanged change) {
        String serial = change.after().device().get(SERIAL);
        if (serial != null && !serial.equals(change.before().device().get(SERIAL))) {
            rebooking.noteSerial(change.meterId(), serial, change.time());
        }
    }
}
