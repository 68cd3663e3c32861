package org.wattledger.api;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.AnnotatedParameterizedType;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Parameter;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.OASFactory;
import org.eclipse.microprofile.openapi.models.media.Schema;
import org.eclipse.microprofile.openapi.models.media.Schema.SchemaType;
import org.jspecify.annotations.Nullable;
import org.wattledger.message.Message;
import org.wattledger.profile.Quantity;

/**
 * Completes the OpenAPI document's schemas from their classes. A {@code @Nullable} field may be null or absent. Any
 * other is required in an answer, and in a request only {@code @Schema(required = true)} makes a field required.
 */
final class OpenApiSchemas {

    private final Map<String, Schema> scanned;
    private final List<Schema> uses = new ArrayList<>();
    private final Set<Class<?>> inputs = new HashSet<>();
    private final Set<Class<?>> outputs = new HashSet<>();

    /** The name of each PATCH's schema, and of the one whose fields it has. */
    private final Map<String, String> patches = new HashMap<>();

    OpenApiSchemas(Map<String, Schema> scanned) {
        this.scanned = new HashMap<>(scanned);
        collectNamed(JobResult.class, outputs);
    }

    /** Notes that the document refers to it. */
    Schema use(Schema schema) {
        uses.add(schema);
        return schema;
    }

    void describeInput(Method method) {
        for (Parameter parameter : method.getParameters()) {
            collect(parameter.getParameterizedType(), inputs);
            collectNamed(parameter, inputs);
        }
    }

    void describeOutput(Method method) {
        collect(method.getGenericReturnType(), outputs);
    }

    /** No route returns it, so the scanner has not seen it. */
    Schema problem() {
        Schema problem = typed(SchemaType.OBJECT)
                .addProperty(
                        "type",
                        typed(SchemaType.STRING)
                                .description("The same for each kind of error")
                                .addExample("urn:wattledger:problem:invalid"))
                .addProperty("title", typed(SchemaType.STRING))
                .addProperty("status", typed(SchemaType.INTEGER))
                .addProperty("detail", typed(SchemaType.STRING).description("Names the field or line, and the cause"))
                .addProperty("field", typed(SchemaType.STRING).description("The input at fault, if there is one"));
        scanned.put("Problem", problem);
        collect(Problem.class, outputs);
        return use(OASFactory.createSchema().ref("Problem"));
    }

    /** The same fields, none of them required. */
    Schema patchOf(Schema draft) {
        String name = nameIn(draft).replaceFirst("Draft$", "") + "Patch";
        patches.put(name, nameIn(draft));
        return use(OASFactory.createSchema().ref(name));
    }

    /** Names a page after its items, where the scanner has their Java class. */
    Schema page(Schema reference) {
        Schema items = requireNonNull(resolved(reference).getProperties().get("items"));
        String name = nameIn(items.getItems()) + "Page";
        Schema next = nullable(typed(SchemaType.STRING))
                .description("The `cursor` of the following page; null after the last");
        scanned.put(
                name,
                typed(SchemaType.OBJECT)
                        .addProperty("items", items)
                        .addProperty("next", next)
                        .required(List.of("items", "next")));
        return use(OASFactory.createSchema().ref(name));
    }

    /** Those that the document refers to, completed. */
    Map<String, Schema> used() {
        // They are written as text, and not by their fields.
        scanned.put("Message", typed(SchemaType.STRING).description("A sentence for people, in English"));
        scanned.put(
                "Quantity",
                typed(SchemaType.STRING).description("The name of a quantity").addExample("power.active"));

        Stream.concat(inputs.stream(), outputs.stream()).distinct().forEach(this::complete);
        patches.forEach((name, draft) -> scanned.put(
                name,
                typed(SchemaType.OBJECT)
                        .properties(requireNonNull(scanned.get(draft)).getProperties())));
        Map<String, Schema> used = new TreeMap<>();
        List.copyOf(uses).forEach(schema -> gather(schema, used));
        return used;
    }

    private void gather(@Nullable Schema schema, Map<String, Schema> used) {
        if (schema == null) {
            return;
        }
        if (schema.getRef() != null && used.putIfAbsent(nameIn(schema), resolved(schema)) == null) {
            gather(resolved(schema), used);
        }
        gather(schema.getItems(), used);
        gather(schema.getAdditionalPropertiesSchema(), used);
        requireNonNullElse(schema.getAnyOf(), List.<Schema>of()).forEach(choice -> gather(choice, used));
        requireNonNullElse(schema.getProperties(), Map.<String, Schema>of())
                .values()
                .forEach(field -> gather(field, used));
    }

    /** Also puts the fields in the order of their declaration, which the scanner loses when they are unwrapped. */
    private void complete(Class<?> type) {
        var declared = annotationOf(type);
        Schema schema =
                scanned.get(declared == null || declared.name().isEmpty() ? type.getSimpleName() : declared.name());
        if (schema == null || schema.getProperties() == null) {
            return;
        }
        Map<String, Schema> properties = new LinkedHashMap<>();
        List<String> required = new ArrayList<>();
        for (Field field : fieldsOf(type)) {
            Schema property = schema.getProperties().get(field.getName());
            if (property != null) {
                var own = annotationOf(field);
                boolean demanded = own != null && own.required();
                boolean optional = !demanded && isNullable(field.getAnnotatedType());
                if (demanded || (!optional && !inputs.contains(type))) {
                    required.add(field.getName());
                }
                describeElements(field.getAnnotatedType(), property);
                properties.put(field.getName(), optional ? nullable(property) : property);
            }
        }
        schema.getProperties().forEach(properties::putIfAbsent);
        schema.properties(properties).required(required.isEmpty() ? null : required);
    }

    /** An {@code Object} is the value of an option or a setting. */
    private static void describeElements(AnnotatedType type, Schema schema) {
        if (type.getType() == Object.class) {
            schema.addType(SchemaType.STRING).addType(SchemaType.NUMBER);
        } else if (type instanceof AnnotatedParameterizedType container) {
            AnnotatedType[] arguments = container.getAnnotatedActualTypeArguments();
            AnnotatedType element = arguments[arguments.length - 1];
            UnaryOperator<Schema> described = given -> {
                describeElements(element, given);
                return isNullable(element) ? nullable(given) : given;
            };
            if (schema.getItems() != null) {
                schema.setItems(described.apply(schema.getItems()));
            } else if (schema.getAdditionalPropertiesSchema() != null) {
                schema.setAdditionalPropertiesSchema(described.apply(schema.getAdditionalPropertiesSchema()));
            }
        }
    }

    private static Schema nullable(Schema schema) {
        if (schema.getRef() != null || schema.getEnumeration() != null) {
            Schema value = OASFactory.createSchema();
            value = schema.getRef() != null
                    ? value.ref(schema.getRef())
                    : value.type(schema.getType()).enumeration(schema.getEnumeration());
            return OASFactory.createSchema()
                    .addAnyOf(value)
                    .addAnyOf(typed(SchemaType.NULL))
                    .description(schema.getDescription())
                    .defaultValue(schema.getDefaultValue())
                    .examples(schema.getExamples());
        }
        return schema.getType() == null || schema.getType().contains(SchemaType.NULL)
                ? schema
                : schema.addType(SchemaType.NULL);
    }

    private static void collect(Type type, Set<Class<?>> found) {
        if (type instanceof ParameterizedType generic) {
            Stream.of(generic.getActualTypeArguments()).forEach(argument -> collect(argument, found));
        } else if (type instanceof Class<?> array && array.isArray()) {
            collect(array.getComponentType(), found);
        } else if (type instanceof Class<?> own && isWrittenByFields(own) && found.add(own)) {
            for (Field field : fieldsOf(own)) {
                collect(field.getGenericType(), found);
                collectNamed(field, found);
            }
        }
    }

    /** The classes that an annotation names in place of the declared one. */
    private static void collectNamed(AnnotatedElement element, Set<Class<?>> found) {
        var declared = annotationOf(element);
        if (declared != null) {
            collect(declared.implementation(), found);
            Stream.of(declared.anyOf()).forEach(choice -> collect(choice, found));
        }
    }

    private static boolean isWrittenByFields(Class<?> type) {
        return type.getName().startsWith("org.wattledger.")
                && !type.isEnum()
                && type != Message.class
                && type != Quantity.class;
    }

    private static List<Field> fieldsOf(Class<?> type) {
        List<Field> fields = new ArrayList<>();
        for (Field field : type.getDeclaredFields()) {
            if (field.isAnnotationPresent(JsonUnwrapped.class)) {
                fields.addAll(fieldsOf(field.getType()));
            } else if (!Modifier.isStatic(field.getModifiers()) && !field.isAnnotationPresent(JsonIgnore.class)) {
                fields.add(field);
            }
        }
        if (type.getSuperclass() != null && isWrittenByFields(type.getSuperclass())) {
            fields.addAll(fieldsOf(type.getSuperclass()));
        }
        return fields;
    }

    private static org.eclipse.microprofile.openapi.annotations.media.@Nullable Schema annotationOf(
            AnnotatedElement element) {
        return element.getAnnotation(org.eclipse.microprofile.openapi.annotations.media.Schema.class);
    }

    private static boolean isNullable(AnnotatedType type) {
        return type.isAnnotationPresent(Nullable.class);
    }

    private Schema resolved(Schema reference) {
        return requireNonNull(scanned.get(nameIn(reference)), reference.getRef());
    }

    private static String nameIn(Schema reference) {
        return reference.getRef().substring(reference.getRef().lastIndexOf('/') + 1);
    }

    private static Schema typed(SchemaType type) {
        return OASFactory.createSchema().addType(type);
    }
}
