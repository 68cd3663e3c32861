package org.wattledger.testing;

import static io.restassured.RestAssured.given;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.restassured.response.Response;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** An OpenAPI document, with as much of JSON Schema as Wattledger's uses. */
public record ApiDocument(JsonNode root) {

    public static final String JSON = "application/json";

    private static ApiDocument served;

    /** That of the application under a Quarkus test. */
    public static synchronized ApiDocument served() {
        if (served == null) {
            served = new ApiDocument(given().accept(JSON).get("/q/openapi").as(JsonNode.class));
        }
        return served;
    }

    /** Fails unless a job, with its result, is as the document says. */
    public static void assertJobFits(Response job) {
        assertThat(served().misfits("GET /jobs/{id}", job)).as(job::asString).isEmpty();
    }

    /** By route, which is written as {@code GET /meters/{id}}. */
    public Map<String, JsonNode> operations() {
        Map<String, JsonNode> operations = new LinkedHashMap<>();
        root.path("paths")
                .forEachEntry((path, methods) -> methods.forEachEntry((method, operation) -> operations.put(
                        method.toUpperCase(Locale.ROOT) + " " + path.replaceFirst("^/api/v1", ""), operation)));
        return operations;
    }

    public JsonNode resolved(JsonNode node) {
        return node.has("$ref") ? resolved(root.at(node.get("$ref").asText().substring(1))) : node;
    }

    /** The schemas, all resolved, of which a value must fit one. */
    public List<JsonNode> choices(JsonNode schema) {
        JsonNode own = resolved(schema);
        return own.has("anyOf")
                ? own.get("anyOf")
                        .valueStream()
                        .flatMap(choice -> choices(choice).stream())
                        .toList()
                : List.of(own);
    }

    /** The strings of a list such as {@code required}, or the only one, as {@code type} may be. */
    public static Set<String> texts(JsonNode node) {
        Set<String> texts = new TreeSet<>(node.isTextual() ? Set.of(node.asText()) : Set.of());
        node.forEach(item -> texts.add(item.asText()));
        return texts;
    }

    /** How an answer differs from what the document says of its route. */
    public List<String> misfits(String route, Response answer) {
        JsonNode responses = operations().get(route).path("responses");
        String status = Integer.toString(answer.statusCode());
        JsonNode response =
                resolved(responses.path(answer.statusCode() < 400 || responses.has(status) ? status : "default"));
        if (response.isMissingNode()) {
            return List.of(route + " has no status " + status);
        }
        if (!response.has("content")) {
            return answer.asString().isEmpty() ? List.of() : List.of(route + " has no body");
        }
        String type = answer.contentType().replaceFirst(";.*", "");
        return response.get("content")
                .propertyStream()
                .filter(media -> media.getKey().replaceFirst(";.*", "").equals(type))
                .findFirst()
                .map(media -> type.endsWith("json")
                        ? misfits(route + " ", media.getValue().path("schema"), answer.as(JsonNode.class))
                        : List.<String>of())
                .orElse(List.of(route + " has no media type " + type));
    }

    /** A field that the schema does not name is a misfit too. */
    public List<String> misfits(String place, JsonNode schema, JsonNode value) {
        List<List<String>> byChoice = choices(schema).stream()
                .map(choice -> misfitsOfOne(place, choice, value))
                .toList();
        return byChoice.contains(List.<String>of()) ? List.of() : byChoice.get(0);
    }

    private List<String> misfitsOfOne(String place, JsonNode schema, JsonNode value) {
        Set<String> types = texts(schema.path("type"));
        String type = value.getNodeType().name().toLowerCase(Locale.ROOT);
        if (!types.isEmpty() && !types.contains(type) && !(value.isIntegralNumber() && types.contains("integer"))) {
            return List.of(place + " is " + type + ", not " + types);
        }
        if (schema.has("enum") && !texts(schema.get("enum")).contains(value.asText())) {
            return List.of(place + " cannot be " + value);
        }
        List<String> misfits = new ArrayList<>();
        if (value.isArray()) {
            value.forEach(item -> misfits.addAll(misfits(place + "[]", schema.path("items"), item)));
        } else if (value.isObject() && !types.isEmpty()) {
            texts(schema.path("required")).stream()
                    .filter(name -> !value.has(name))
                    .forEach(name -> misfits.add(place + "." + name + " is missing"));
            value.forEachEntry((name, field) -> {
                JsonNode declared = schema.path("properties").has(name)
                        ? schema.get("properties").get(name)
                        : schema.get("additionalProperties");
                misfits.addAll(
                        declared == null
                                ? List.of(place + "." + name + " is not declared")
                                : misfits(place + "." + name, declared, field));
            });
        }
        return misfits.stream().distinct().toList();
    }
}
