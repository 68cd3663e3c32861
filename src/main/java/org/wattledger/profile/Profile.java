package org.wattledger.profile;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.wattledger.message.Refusal;

/** One make of meter. */
public final class Profile {

    private final String id;
    private final String name;
    private final int maxUnitId;
    private final List<Option> options;

    Profile(String id, String name, int maxUnitId, List<Option> options) {
        this.id = id;
        this.name = name;
        this.maxUnitId = maxUnitId;
        this.options = List.copyOf(options);
    }

    public String id() {
        return id;
    }

    /** Maker and model, as on the meter's front. */
    public String name() {
        return name;
    }

    public int minUnitId() {
        return 1;
    }

    public int maxUnitId() {
        return maxUnitId;
    }

    public List<Option> options() {
        return options;
    }

    /** The given options in their proper types, without those set to null. Defaults are not filled in. */
    public Map<String, Object> checkOptions(Map<String, ?> given) {
        Map<String, Object> checked = new LinkedHashMap<>();
        given.forEach((key, value) -> {
            Option option = options.stream()
                    .filter(candidate -> candidate.name().equals(key))
                    .findFirst()
                    .orElseThrow(() -> unknownOption(key));
            if (value != null) {
                checked.put(key, option.check("options." + key, value));
            }
        });
        return checked;
    }

    private Refusal unknownOption(String key) {
        List<String> names = options.stream().map(Option::name).toList();
        return names.isEmpty()
                ? Refusal.invalid("options." + key, "profile.option.none", name)
                : Refusal.invalid("options." + key, "profile.option.unknown", name, String.join(", ", names));
    }
}
