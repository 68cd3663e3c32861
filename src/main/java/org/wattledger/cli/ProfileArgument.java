package org.wattledger.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Collectors;
import org.wattledger.message.Refusal;
import org.wattledger.profile.BuiltInProfiles;
import org.wattledger.profile.Profile;
import org.wattledger.profile.YamlFile;

/** The value of {@code --profile}: a built-in profile's id, or a YAML file. */
final class ProfileArgument {

    private ProfileArgument() {}

    static Profile read(String name) throws IOException {
        Optional<Profile> builtIn = BuiltInProfiles.find(name);
        if (builtIn.isPresent()) {
            return builtIn.get();
        }
        if (!Files.isRegularFile(Path.of(name))) {
            String ids = BuiltInProfiles.all().stream().map(Profile::id).collect(Collectors.joining(", "));
            throw Refusal.invalid("--profile", "demo.simulate.profile", name, ids);
        }
        try (InputStream file = Files.newInputStream(Path.of(name))) {
            return BuiltInProfiles.read(YamlFile.read(file));
        } catch (Refusal mistake) {
            throw new Refusal(mistake.kind(), name, mistake.reason());
        }
    }
}
