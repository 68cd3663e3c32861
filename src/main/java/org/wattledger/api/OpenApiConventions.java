package org.wattledger.api;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.quarkus.smallrye.openapi.OpenApiFilter;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import org.eclipse.microprofile.openapi.OASFilter;
import org.eclipse.microprofile.openapi.models.OpenAPI;
import org.eclipse.microprofile.openapi.models.media.Schema;
import org.wattledger.message.Word;

/**
 * Completes the OpenAPI document, at build time, with what holds for every route and what the scanner cannot see in the
 * code. The examples of request bodies are in {@code openapi/examples.json}, by operation id.
 */
@OpenApiFilter(stages = OpenApiFilter.RunStage.BUILD)
public final class OpenApiConventions implements OASFilter {

    /** Spells constants as {@link Wire} does. Those that are durations are given as they are written. */
    @Override
    public Schema filterSchema(Schema schema) {
        if (schema.getEnumeration() != null) {
            schema.setEnumeration(schema.getEnumeration().stream()
                    .map(value ->
                            value instanceof String name && name.matches("[A-Z][A-Z_0-9]+") && !name.matches("PT?\\d.*")
                                    ? Word.of(name)
                                    : value)
                    .toList());
        }
        return schema;
    }

    @Override
    public void filterOpenAPI(OpenAPI document) {
        OpenApiSchemas schemas = new OpenApiSchemas(document.getComponents().getSchemas());
        Map<String, Object> examples = examples();
        document.getPaths()
                .getPathItems()
                .forEach((path, item) -> item.getOperations()
                        .forEach((verb, operation) ->
                                new OpenApiRoute(verb, path, operation, schemas).complete(examples)));
        document.getComponents().setResponses(OpenApiRoute.problems(schemas));
        document.getComponents().setSchemas(schemas.used());
    }

    private static Map<String, Object> examples() {
        try (InputStream file = OpenApiConventions.class.getResourceAsStream("/openapi/examples.json")) {
            return new ObjectMapper().readValue(file, new TypeReference<>() {});
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
