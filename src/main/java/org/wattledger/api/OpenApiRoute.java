package org.wattledger.api;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.io.InputStream;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.OASFactory;
import org.eclipse.microprofile.openapi.models.Operation;
import org.eclipse.microprofile.openapi.models.PathItem.HttpMethod;
import org.eclipse.microprofile.openapi.models.media.Content;
import org.eclipse.microprofile.openapi.models.media.Schema;
import org.eclipse.microprofile.openapi.models.media.Schema.SchemaType;
import org.eclipse.microprofile.openapi.models.parameters.Parameter;
import org.eclipse.microprofile.openapi.models.parameters.RequestBody;
import org.eclipse.microprofile.openapi.models.responses.APIResponse;
import org.eclipse.microprofile.openapi.models.responses.APIResponses;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.wattledger.database.Page;
import org.wattledger.exchange.table.TableFormat;
import org.wattledger.message.Word;
import org.wattledger.pdf.Pdf;

/** Completes one operation of the OpenAPI document from its path and its Java method. */
final class OpenApiRoute {

    private static final String JSON = "application/json";

    /** In the order of the document. */
    private enum Fault {
        INVALID("400", "Invalid", "Bad input. `detail` names the field and the cause"),
        NOT_SIGNED_IN("401", "NotSignedIn", "No credentials, or wrong ones"),
        FORBIDDEN(
                "403",
                "Forbidden",
                "The role is too low, or the route is not for a user who is limited to sites or meters"),
        NOT_FOUND("404", "NotFound", "There is no such thing, or it is beyond the user’s sites and meters"),
        CONFLICT("409", "Conflict", "It does not fit what is there. `field` is `confirm` if it only needs confirming"),
        OTHER(
                "default",
                "OtherProblem",
                "Any other, such as too large (413), too many requests (429), or the database or a meter away (503)");

        final String status;
        final String component;
        final String description;

        Fault(String status, String component, String description) {
            this.status = status;
            this.component = component;
            this.description = description;
        }
    }

    private final HttpMethod verb;
    private final List<String> segments;
    private final Operation operation;
    private final Method method;
    private final OpenApiSchemas schemas;

    OpenApiRoute(HttpMethod verb, String path, Operation operation, OpenApiSchemas schemas) {
        this.verb = verb;
        this.segments = List.of(path.substring(Api.ROOT.length() + 1).split("/", -1));
        this.operation = operation;
        this.method = methodNamed(operation.getOperationId());
        this.schemas = schemas;
    }

    static Map<String, APIResponse> problems(OpenApiSchemas schemas) {

        Map<String, APIResponse> responses = new TreeMap<>();
        for (Fault fault : Fault.values()) {
            Content content = content(schemas.problem(), Problem.MEDIA_TYPE);
            responses.put(
                    fault.component,
                    OASFactory.createAPIResponse()
                            .description(fault.description)
                            .content(content));
        }
        return responses;
    }

    void complete(Map<String, Object> examples) {
        operation.setOperationId(id());
        operation.setSecurity(Stream.of("basic", "token")
                .map(scheme -> OASFactory.createSecurityRequirement().addScheme(scheme))
                .toList());
        RolesAllowed roles = requireNonNullElse(
                method.getAnnotation(RolesAllowed.class),
                method.getDeclaringClass().getAnnotation(RolesAllowed.class));
        String description = operation.getDescription();
        operation.setDescription(
                (description == null ? "" : description + "\n\n") + "Lowest role: `" + roles.value()[0] + "`.");
        completeParameters();
        if (operation.getRequestBody() != null) {
            completeBody(operation.getRequestBody(), examples);
        }
        completeResponses();
    }

    /** From the route alone, so that no renaming in the code changes it: {@code listMeterImports}, {@code getMeter}. */
    private String id() {
        boolean takesList = Stream.of(method.getParameterTypes()).anyMatch(Collection.class::isAssignableFrom);
        StringBuilder id = new StringBuilder(
                switch (verb) {
                    case GET -> method.getReturnType() == Page.class ? "list" : "get";
                    case POST -> "create";
                    case PATCH -> "update";
                    case PUT -> "set";
                    default -> Word.of(verb);
                });
        for (int i = 0; i < segments.size(); i++) {
            boolean one = i + 1 < segments.size() || (verb == HttpMethod.POST && !takesList);
            if (!isVariable(segments.get(i))) {
                id.append(Stream.of((one ? singular(segments.get(i)) : segments.get(i)).split("-"))
                        .map(word -> word.substring(0, 1).toUpperCase(Locale.ROOT) + word.substring(1))
                        .collect(Collectors.joining()));
            }
        }
        return id.toString();
    }

    private void completeParameters() {
        List<Parameter> parameters = new ArrayList<>(requireNonNullElse(operation.getParameters(), List.of()));
        parameters.removeIf(parameter -> isPdf() && parameter.getName().equals("format"));
        parameters.forEach(this::completeParameter);
        parameters.sort(Comparator.comparing((Parameter parameter) -> parameter.getIn() != Parameter.In.PATH)
                .thenComparing(parameter -> !Boolean.TRUE.equals(parameter.getRequired()))
                .thenComparing(parameter -> !List.of("from", "to").contains(parameter.getName()))
                .thenComparing(parameter -> List.of("limit", "cursor").indexOf(parameter.getName())));
        operation.setParameters(parameters.isEmpty() ? null : parameters);
    }

    /** {@link Query} has every parameter declared as text, so an id's type comes from its name. */
    private void completeParameter(Parameter parameter) {
        String name = parameter.getName();
        Schema schema = requireNonNullElse(parameter.getSchema(), OASFactory.createSchema());
        if (parameter.getIn() == Parameter.In.QUERY && name.matches(".*Ids?|part")) {
            Schema id = OASFactory.createSchema().addType(SchemaType.INTEGER).format("int64");
            schema = name.endsWith("Ids")
                    ? OASFactory.createSchema().addType(SchemaType.ARRAY).items(id)
                    : id;
        } else if (schema.getType() == null && schema.getRef() == null) {
            schema.addType(SchemaType.STRING);
        }
        parameter.setSchema(schemas.use(schema));
        if (parameter.getDescription() != null) {
            return;
        }
        if (parameter.getIn() == Parameter.In.PATH && (name.equals("id") || name.endsWith("Id"))) {
            String owner = singular(segments.get(segments.indexOf("{" + name + "}") - 1));
            parameter.setDescription("The id of the " + owner.replace('-', ' '));
        } else if (name.equals("validFrom")) {
            parameter.setDescription("Its first day, as `2026-07-01`, or `initial` for the one that has none");
        } else if (name.equals("line")) {
            parameter.setDescription("Its place among the bill’s lines, from 0");
        } else if (name.equals("validTo")) {
            parameter.setDescription("The day after its last, as `2026-07-01`");
        } else if (name.endsWith("Id")) {
            parameter.setDescription("Only those of this " + name.substring(0, name.length() - "Id".length()));
        }
    }

    private void completeBody(RequestBody body, Map<String, Object> examples) {
        List<Class<?>> types = List.of(method.getParameterTypes());
        if (types.contains(InputStream.class) && !body.getContent().hasMediaType("application/yaml")) {
            body.description("The file itself, not a form")
                    .required(true)
                    .content(content(file(), "application/octet-stream"));
            return;
        }
        body.getContent().getMediaTypes().forEach((name, media) -> {
            boolean patch = verb == HttpMethod.PATCH && types.contains(ObjectNode.class);
            media.setSchema(patch ? schemas.patchOf(media.getSchema()) : schemas.use(media.getSchema()));
            if (name.equals(JSON)) {
                methodsOfRoute().forEach(schemas::describeInput);
                media.setExample(examples.get(operation.getOperationId()));
            }
        });
    }

    private void completeResponses() {
        Map.Entry<String, APIResponse> scanned = operation.getResponses().getAPIResponses().entrySet().stream()
                .filter(response -> response.getKey().startsWith("2"))
                .findFirst()
                .orElseThrow();
        ResponseStatus declared = method.getAnnotation(ResponseStatus.class);
        String status = declared != null
                ? Integer.toString(declared.value())
                : method.getReturnType() == void.class ? "204" : "200";
        APIResponse success = scanned.getValue();
        switch (status) {
            case "201" -> success.setDescription("Created");
            case "202" -> success.setDescription("A job. Read `/jobs/{id}` until its `state` is `done` or `failed`");
            case "204" -> success.setDescription("Done");
            default -> {}
        }
        if (method.getReturnType() == Response.class
                && List.of(method.getParameterTypes()).contains(Download.class)) {
            success.description("The file")
                    .content(
                            isPdf()
                                    ? content(file(), Pdf.MEDIA_TYPE)
                                    : content(
                                            file(),
                                            Stream.of(TableFormat.values())
                                                    .map(TableFormat::mediaType)
                                                    .toArray(String[]::new)));
        } else if (success.getContent() != null) {
            schemas.describeOutput(method);
            success.getContent()
                    .getMediaTypes()
                    .values()
                    .forEach(media -> media.setSchema(
                            method.getReturnType() == Page.class
                                    ? schemas.page(media.getSchema())
                                    : schemas.use(media.getSchema())));
        }
        APIResponses responses = OASFactory.createAPIResponses().addAPIResponse(status, success);
        Stream.of(Fault.values())
                .filter(this::canAnswer)
                .forEach(fault -> responses.addAPIResponse(
                        fault.status, OASFactory.createAPIResponse().ref(fault.component)));
        operation.setResponses(responses);
    }

    private boolean canAnswer(Fault fault) {
        return switch (fault) {
            case INVALID ->
                operation.getRequestBody() != null
                        || (operation.getParameters() != null
                                && operation.getParameters().stream()
                                        .anyMatch(one -> one.getIn() == Parameter.In.QUERY));
            case NOT_FOUND -> segments.stream().anyMatch(OpenApiRoute::isVariable);
            case CONFLICT -> verb != HttpMethod.GET;
            case NOT_SIGNED_IN, FORBIDDEN, OTHER -> true;
        };
    }

    private boolean isPdf() {
        return segments.get(segments.size() - 1).equals("pdf");
    }

    /** The scanner is set to name each operation {@code class_method}. */
    private static Method methodNamed(String scannedId) {
        String[] parts = scannedId.split("_", 2);
        try {
            return Stream.of(Class.forName(parts[0], false, OpenApiRoute.class.getClassLoader())
                            .getMethods())
                    .filter(method -> method.getName().equals(parts[1]))
                    .findFirst()
                    .orElseThrow();
        } catch (ClassNotFoundException e) {
            throw new IllegalStateException(
                    "An operation’s id comes from its route, and cannot be set: " + scannedId, e);
        }
    }

    /** A route has a method for each media type that it takes. */
    private Stream<Method> methodsOfRoute() {
        return Stream.of(method.getDeclaringClass().getMethods())
                .filter(other -> Objects.equals(other.getAnnotation(Path.class), method.getAnnotation(Path.class)))
                .filter(other -> Stream.of(other.getAnnotations())
                        .anyMatch(annotation ->
                                annotation.annotationType().getSimpleName().equals(verb.name())));
    }

    private static boolean isVariable(String segment) {
        return segment.startsWith("{");
    }

    private static String singular(String plural) {
        return plural.endsWith("series")
                ? plural
                : plural.replaceFirst("ies$", "y").replaceFirst("(?<=bus)es$|s$", "");
    }

    private static Schema file() {
        return OASFactory.createSchema().addType(SchemaType.STRING).format("binary");
    }

    private static Content content(Schema schema, String... mediaTypes) {
        Content content = OASFactory.createContent();
        for (String mediaType : mediaTypes) {
            content.addMediaType(mediaType, OASFactory.createMediaType().schema(schema));
        }
        return content;
    }
}
