package org.wattledger.api;

import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.Path;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;
import org.wattledger.readings.DiskUse;
import org.wattledger.readings.Retention;

@Path("/storage")
@Tag(name = "System")
@RolesAllowed(Api.ADMIN)
class StorageResource {

    static final class StorageSettings {
        @Schema(description = "Days for which raw readings are kept, at least 7; null for ever")
        public @Nullable Integer rawDays;
    }

    record Storage(@Nullable Integer rawDays, DiskUse.Report use) {}

    private final Retention retention;
    private final DiskUse diskUse;
    private final Patches patches;

    StorageResource(Retention retention, DiskUse diskUse, Patches patches) {
        this.retention = retention;
        this.diskUse = diskUse;
        this.patches = patches;
    }

    @GET
    @Operation(summary = "Read the retention time, the disk use and its projection")
    public Storage get() {
        return new Storage(retention.rawDays(), diskUse.report());
    }

    @PATCH
    @Operation(
            summary = "Change the retention time",
            description = "Older raw readings are deleted within a day. Roll-ups and the ledger stay.")
    public Storage update(@Schema(implementation = StorageSettings.class) ObjectNode body) {
        StorageSettings settings = new StorageSettings();
        settings.rawDays = retention.rawDays();
        patches.<StorageSettings>of(body, "use").accept(settings);
        retention.setRawDays(settings.rawDays);
        return get();
    }
}
