package org.wattledger.profile;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.wattledger.message.Refusal;

/** The profiles that come with the product. They need no database. */
public final class BuiltInProfiles {

    /** A folder of resources cannot be listed, hence the index. */
    private static final List<String> IDS = resource("index.txt").lines().toList();

    private static final ProfileReader READER = new ProfileReader(
            id -> IDS.contains(id) ? Optional.of(yaml(id)) : Optional.empty(),
            Translations.NONE.and(YamlParser.parse(resource("translations.yaml"))));

    /** Each is read at its first use: reading all would take a fifth of a server's start. */
    private static final Map<String, Profile> READ = new ConcurrentHashMap<>();

    private BuiltInProfiles() {}

    /** In order of name. */
    public static List<Profile> all() {
        return IDS.stream()
                .flatMap(id -> find(id).stream())
                .sorted(Comparator.comparing(Profile::name, String.CASE_INSENSITIVE_ORDER))
                .toList();
    }

    public static Optional<Profile> find(String id) {
        return IDS.contains(id) ? Optional.of(READ.computeIfAbsent(id, BuiltInProfiles::load)) : Optional.empty();
    }

    /** Reads a profile that may extend a built-in one, or throws a {@link Mistake}. */
    public static Profile read(String yaml) {
        return READER.read(yaml);
    }

    /** A small profile of an invented meter, to start one's own from. */
    public static String example() {
        return resource("example.txt");
    }

    private static Profile load(String id) {
        try {
            return read(yaml(id));
        } catch (Refusal mistake) {
            throw new IllegalStateException(id + ".yaml: " + mistake.getMessage(), mistake);
        }
    }

    /** A profile's commands are in a file of their own, which continues it. */
    private static String yaml(String id) {
        String commands = "commands/" + id + ".yaml";
        return resource(id + ".yaml")
                + (BuiltInProfiles.class.getResource("/profiles/" + commands) == null ? "" : "\n" + resource(commands));
    }

    private static String resource(String name) {
        try (InputStream in = BuiltInProfiles.class.getResourceAsStream("/profiles/" + name)) {
            return new String(Objects.requireNonNull(in, name).readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
