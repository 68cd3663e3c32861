package org.wattledger.api;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.EnumNamingStrategies;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.ser.std.ToStringSerializer;
import io.quarkus.jackson.ObjectMapperCustomizer;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import org.wattledger.message.Message;
import org.wattledger.profile.Quantity;

/**
 * How values look in JSON. Enums are in kebab-case, messages are English text, quantities are their names, and decimals
 * are exact. Input is strict: what could be meant in two ways is refused.
 */
@Singleton
final class Wire implements ObjectMapperCustomizer {

    @Override
    @SuppressWarnings("deprecation") // Quarkus hands over a mapper, not the builder that Jackson now prefers.
    public void customize(ObjectMapper mapper) {
        mapper.getFactory()
                .setStreamReadConstraints(StreamReadConstraints.builder()
                        .maxNestingDepth(Limits.DEEPEST_NESTING)
                        .build());
        mapper.setEnumNamingStrategy(EnumNamingStrategies.KEBAB_CASE);
        mapper.enable(JsonGenerator.Feature.WRITE_BIGDECIMAL_AS_PLAIN)
                .enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION)
                .enable(
                        DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES,
                        DeserializationFeature.FAIL_ON_TRAILING_TOKENS,
                        DeserializationFeature.FAIL_ON_NUMBERS_FOR_ENUMS,
                        DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
                .disable(DeserializationFeature.ACCEPT_FLOAT_AS_INT)
                .disable(MapperFeature.ALLOW_COERCION_OF_SCALARS)
                .registerModule(new SimpleModule()
                        .addSerializer(Message.class, ToStringSerializer.instance)
                        .addSerializer(Quantity.class, ToStringSerializer.instance)
                        .addDeserializer(Instant.class, new InstantWithOffset()));
    }

    /** After Quarkus's own modules, whose reading of instants this replaces. */
    @Override
    public int priority() {
        return MINIMUM_PRIORITY;
    }

    /** A bare number or a local time would need a guess at its unit or zone. */
    private static final class InstantWithOffset extends JsonDeserializer<Instant> {

        @Override
        public Instant deserialize(JsonParser parser, DeserializationContext context) throws IOException {
            try {
                if (!parser.getText().matches("\\d{4}-.*")) {
                    throw context.weirdStringException(
                            parser.getText(), Instant.class, "The year must have four digits");
                }
                return OffsetDateTime.parse(parser.getText()).toInstant();
            } catch (DateTimeParseException e) {
                throw context.weirdStringException(parser.getText(), Instant.class, e.getMessage());
            }
        }
    }
}
