package org.wattledger.profile;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;
import java.util.Optional;

/** Every profile that a meter can be given. */
@ApplicationScoped
public class Profiles {

    /** In order of name. */
    public List<Profile> all() {
        return BuiltInProfiles.all();
    }

    public Optional<Profile> find(String id) {
        return BuiltInProfiles.find(id);
    }
}
