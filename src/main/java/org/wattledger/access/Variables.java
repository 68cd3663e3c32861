package org.wattledger.access;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.wattledger.message.Refusal;

/** Environment variables. An empty one counts as unset, and a bad one is refused under its name. */
record Variables(Map<String, String> environment) {

    Optional<String> text(String name) {
        return Optional.ofNullable(environment.get(name)).map(String::strip).filter(value -> !value.isEmpty());
    }

    /** One that must be set because {@code reason} is. */
    String neededBy(String reason, String name) {
        return text(name).orElseThrow(() -> Refusal.invalid(name, "security.needed", reason));
    }

    /** With commas between the items. */
    List<String> list(String name) {
        return text(name).stream()
                .flatMap(value -> Stream.of(value.split(",")))
                .map(String::strip)
                .filter(item -> !item.isEmpty())
                .toList();
    }

    Optional<URI> url(String name) {
        return text(name).map(text -> {
            try {
                URI url = new URI(text);
                if (text.matches("https?://[^?#@]+") && url.getHost() != null && url.getPort() <= 65_535) {
                    return url;
                }
                throw Refusal.invalid(name, "security.url");
            } catch (URISyntaxException e) {
                throw Refusal.invalid(name, "security.url");
            }
        });
    }
}
