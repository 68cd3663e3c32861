package org.wattledger.database;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.wattledger.message.Message;

/** A message as JSON, so that it can be stored and later shown in each reader's language. */
public final class StoredMessage {

    private static final ObjectMapper JSON =
            new ObjectMapper().enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS);

    private StoredMessage() {}

    public static String write(Message message) {
        return tree(message).toString();
    }

    public static Message read(String json) {
        try {
            return message(JSON.readTree(json));
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static JsonNode tree(Object value) {
        if (value instanceof Message message) {
            ObjectNode node = JSON.createObjectNode().put("key", message.key());
            node.putArray("arguments")
                    .addAll(message.arguments().stream()
                            .map(StoredMessage::tree)
                            .toList());
            return node;
        }
        // PostgreSQL's JSON cannot hold the character 0.
        return JSON.valueToTree(
                value instanceof Number ? value : value.toString().replace('\0', ' '));
    }

    private static Message message(JsonNode node) {
        List<Object> arguments = new ArrayList<>();
        for (JsonNode argument : node.path("arguments")) {
            if (argument.isObject()) {
                arguments.add(message(argument));
            } else {
                arguments.add(argument.isNumber() ? argument.numberValue() : argument.asText());
            }
        }
        return new Message(node.path("key").asText(), arguments);
    }
}
