package org.wattledger.api;

import io.quarkus.smallrye.openapi.OpenApiFilter;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.OASFactory;
import org.eclipse.microprofile.openapi.OASFilter;
import org.eclipse.microprofile.openapi.models.OpenAPI;
import org.eclipse.microprofile.openapi.models.Operation;
import org.eclipse.microprofile.openapi.models.media.Schema;

/** Says in the OpenAPI document what {@link Wire} and {@link Problems} do for every route. */
@OpenApiFilter(stages = OpenApiFilter.RunStage.BUILD)
public final class OpenApiConventions implements OASFilter {

    @Override
    public Schema filterSchema(Schema schema) {
        if (schema.getEnumeration() != null) {
            schema.setEnumeration(schema.getEnumeration().stream()
                    .map(value ->
                            value instanceof String name && name.matches("[A-Z][A-Z_0-9]+") && !name.matches("PT?\\d.*")
                                    ? Wire.name(name)
                                    : value)
                    .toList());
        }
        return schema;
    }

    @Override
    public Operation filterOperation(Operation operation) {
        operation.setSecurity(Stream.of("basic", "token")
                .map(scheme -> OASFactory.createSecurityRequirement().addScheme(scheme))
                .toList());
        operation.getResponses().removeAPIResponse("400");
        operation.getResponses().removeAPIResponse("401");
        operation.getResponses().removeAPIResponse("403");
        operation
                .getResponses()
                .setDefaultValue(OASFactory.createAPIResponse()
                        .description("An error, whose detail names the cause")
                        .content(OASFactory.createContent()
                                .addMediaType(
                                        Problem.MEDIA_TYPE,
                                        OASFactory.createMediaType()
                                                .schema(OASFactory.createSchema()
                                                        .ref("Problem")))));
        return operation;
    }

    @Override
    public void filterOpenAPI(OpenAPI document) {
        Schema problem = OASFactory.createSchema().addType(Schema.SchemaType.OBJECT);
        Stream.of("type", "title", "detail").forEach(name -> problem.addProperty(name, text()));
        problem.addProperty("status", OASFactory.createSchema().addType(Schema.SchemaType.INTEGER));
        problem.addProperty("field", text().addType(Schema.SchemaType.NULL));
        document.getComponents().addSchema("Problem", problem);
        for (String name : List.of("Message", "Quantity")) {
            if (document.getComponents().getSchemas().containsKey(name)) {
                document.getComponents().addSchema(name, text());
            }
        }
    }

    private static Schema text() {
        return OASFactory.createSchema().addType(Schema.SchemaType.STRING);
    }
}
