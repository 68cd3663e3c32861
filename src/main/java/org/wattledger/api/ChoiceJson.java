package org.wattledger.api;

import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;
import org.wattledger.message.Message;
import org.wattledger.profile.Option;

/** One of the values that a profile's option or a command's argument takes. */
@Schema(name = "Choice")
record ChoiceJson(String value, Message label) {
    /** Null for a number. */
    static @Nullable List<ChoiceJson> of(Option option) {
        return option instanceof Option.Choice choice
                ? choice.choices().entrySet().stream()
                        .map(entry -> new ChoiceJson(entry.getKey(), entry.getValue()))
                        .toList()
                : null;
    }
}
