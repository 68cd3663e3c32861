package org.wattledger.profile;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;
import java.util.Optional;

/** Every profile that a meter can be given. */
@ApplicationScoped
public class Profiles {

    private final List<Profile> builtIn = List.of(new Profile("algodue-upm209", "Algodue UPM209", 247, List.of()));

    /** In order of name. */
    public List<Profile> all() {
        return builtIn;
    }

    public Optional<Profile> find(String id) {
        return all().stream().filter(profile -> profile.id().equals(id)).findFirst();
    }
}
