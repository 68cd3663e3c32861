package org.wattledger.api;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.Consumer;

/** Applies a PATCH body: the fields that it names replace the draft's, and null clears one. */
@Singleton
final class Patches {

    private final ObjectMapper json;

    Patches(ObjectMapper json) {
        this.json = json;
    }

    /** The read-only fields are passed over, so that a client can send back what it got. */
    <D> Consumer<D> of(ObjectNode body, String... readOnly) {
        ObjectNode fields = body.deepCopy().remove(List.of(readOnly));
        return draft -> {
            try {
                json.readerForUpdating(draft).readValue(fields);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        };
    }
}
