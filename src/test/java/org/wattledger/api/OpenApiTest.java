package org.wattledger.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.wattledger.testing.ApiDocument.JSON;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.quarkus.test.junit.QuarkusTest;
import io.restassured.response.Response;
import io.restassured.specification.RequestSpecification;
import jakarta.inject.Inject;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.wattledger.testing.ApiDocument;
import org.wattledger.testing.Fixtures;

@QuarkusTest
class OpenApiTest {

    @Inject
    Fixtures fixtures;

    private final List<String> faults = new ArrayList<>();

    /** By the name of the field that refers to each. */
    private final Map<String, Long> ids = new HashMap<>();

    private ApiDocument document;

    @BeforeEach
    void readDocument() {
        document = ApiDocument.served();
    }

    @Test
    void everyOperationAndParameterSaysWhatItIs() {
        document.operations().forEach((route, operation) -> {
            if (!operation.has("summary")) {
                faults.add(route + " has no summary");
            }
            operation
                    .path("parameters")
                    .valueStream()
                    .filter(parameter -> !parameter.has("description"))
                    .forEach(parameter -> faults.add(route + " does not describe " + parameter.get("name")));
        });
        document.root()
                .get("tags")
                .valueStream()
                .filter(tag -> !tag.has("description"))
                .forEach(tag -> faults.add("Api does not describe the tag " + tag.get("name")));

        assertThat(faults).isEmpty();
        assertThat(document.operations().values().stream()
                        .map(operation -> operation.get("operationId").asText()))
                .doesNotHaveDuplicates()
                .contains(
                        "listMeters",
                        "getMeter",
                        "createBus",
                        "updateMeterTariff",
                        "getMeterEnergy",
                        "createMeterReadings");
    }

    @Test
    void everyListIsPaged() {
        assertThat(document.operations().values())
                .filteredOn(operation -> operation.get("operationId").asText().startsWith("list"))
                .isNotEmpty()
                .allSatisfy(operation -> assertThat(operation.path("parameters").findValuesAsText("name"))
                        .contains("limit", "cursor"));
    }

    /** Only the audit log can hold anything. */
    @Test
    void everyFieldHasAType() {
        document.root()
                .at("/components/schemas")
                .forEachEntry((name, schema) -> schema.path("properties").forEachEntry((field, property) -> {
                    if (!typed(property)) {
                        faults.add(name + "." + field);
                    }
                }));

        assertThat(faults).containsExactly("AuditChange.from", "AuditChange.to");
    }

    /** The scanner numbers classes that share a name, in no fixed order. */
    @Test
    void everySchemaHasANameOfItsOwnAndItsFields() {
        assertThat(document.root().at("/components/schemas").properties())
                .filteredOn(schema -> schema.getKey().matches(".*(\\d|Json|Body)|Page.*")
                        || (schema.getValue().path("type").asText().equals("object")
                                && Stream.of("properties", "anyOf").noneMatch(schema.getValue()::has)))
                .extracting(Map.Entry::getKey)
                .isEmpty();
    }

    @Test
    void everyJsonBodyHasAnExampleThatFitsIt() throws IOException {
        ObjectNode unused = (ObjectNode) new ObjectMapper()
                .readTree(getClass().getResource("/openapi/examples.json").openStream());
        document.operations().forEach((route, operation) -> {
            JsonNode body = operation.at("/requestBody/content").path(JSON);
            String id = operation.get("operationId").asText();
            if (!body.isMissingNode()) {
                unused.remove(id);
                faults.addAll(
                        body.has("example")
                                ? document.misfits(id, body.get("schema"), body.get("example"))
                                : List.of("openapi/examples.json lacks " + id));
            }
        });

        assertThat(faults).isEmpty();
        assertThat(unused).isEmpty();
    }

    @Test
    void theExamplesWorkAndWhatIsReadAfterwardsFitsTheDocument() {
        ids.put("siteId", sendExample("POST /sites").jsonPath().getLong("id"));
        ids.put("meterId", sendExample("POST /meters").jsonPath().getLong("id"));
        ids.put("tariffId", sendExample("POST /tariffs").jsonPath().getLong("id"));
        List.of(
                        "PATCH /sites/{id}",
                        "PATCH /meters/{id}",
                        "POST /meters/{id}/readings",
                        "POST /meters/{id}/manual-readings",
                        "POST /meters/{id}/replacements",
                        "POST /meters/{id}/tariffs",
                        "POST /tariffs/{id}/versions",
                        "POST /alarm-rules/preview")
                .forEach(this::sendExample);

        List<Integer> statuses = new ArrayList<>();
        document.operations().forEach((route, operation) -> {
            if (route.matches("GET /(sites|meters|tariffs)/\\{id}[^{]*")) {
                RequestSpecification request = fixtures.admin();
                operation
                        .path("parameters")
                        .valueStream()
                        .filter(parameter -> parameter.has("example"))
                        .forEach(parameter -> request.queryParam(
                                parameter.get("name").asText(),
                                parameter.get("example").asText()));
                Response answer = call(request, route);
                statuses.add(answer.statusCode());
                // The meter is not polled, and has none below it.
                if (answer.statusCode() != 200 && !answer.asString().matches(".*(:conflict|\"meterIds\").*")) {
                    faults.add(route + ": " + answer.asString());
                }
            }
        });

        assertThat(faults).isEmpty();
        assertThat(statuses).filteredOn(status -> status == 200).hasSizeGreaterThan(30);
    }

    private static boolean typed(JsonNode schema) {
        return schema.has("$ref")
                || schema.has("anyOf")
                || (schema.has("type")
                        && Stream.of("items", "additionalProperties")
                                .filter(schema::has)
                                .map(schema::get)
                                .allMatch(OpenApiTest::typed));
    }

    /** With this test's own ids, and a name that is free. */
    private Response sendExample(String route) {
        JsonNode example = document.operations()
                .get(route)
                .at("/requestBody/content")
                .get(JSON)
                .get("example")
                .deepCopy();
        if (example instanceof ObjectNode fields) {
            ids.forEach((name, id) -> fields.findParents(name).forEach(parent -> ((ObjectNode) parent).put(name, id)));
            if (fields.has("name")) {
                fields.put("name", Fixtures.name());
            }
        }
        Response answer = call(fixtures.admin().body(example.toString()), route);
        assertThat(answer.statusCode()).as(route + ": " + answer.asString()).isBetween(200, 201);
        return answer;
    }

    private Response call(RequestSpecification request, String route) {
        String[] parts = route.split(" ", 2);
        String owner = parts[1].replaceFirst("^/(\\w+)s/\\{id}.*", "$1Id");
        Response answer = request.request(parts[0], parts[1].replace("{id}", String.valueOf(ids.get(owner))));
        faults.addAll(document.misfits(route, answer));
        return answer;
    }
}
