package org.wattledger.modbus;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** One request and what came back, byte for byte, for diagnostics. A good reply has no failure. Where the request was {@link Request#concealed}, all bytes are 0. */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and not worth a copy on every request.
public record Exchange(
        int unit,
        byte[] sent,
        byte[] received,
        Duration took,
        @Nullable Failure failure) {}
