package org.wattledger.ui.meter.form;

import static org.wattledger.ui.text.Words.say;

import com.vaadin.flow.component.HasHelper;
import com.vaadin.flow.component.select.Select;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.wattledger.message.Message;
import org.wattledger.profile.Option;
import org.wattledger.ui.form.DecimalField;
import org.wattledger.ui.form.FormDialog;

/** A field for each option of a profile. */
final class OptionFields {

    private final Map<String, Supplier<Optional<?>>> fields = new LinkedHashMap<>();

    OptionFields(FormDialog form, List<Option> options, Map<String, Object> given) {
        for (Option option : options) {
            String value =
                    given.getOrDefault(option.name(), option.defaultValue()).toString();
            HasHelper field = option instanceof Option.Choice choice
                    ? choice(form, choice, value)
                    : number(form, option, new BigDecimal(value));
            Message help = option.help();
            field.setHelperText(help == null ? null : say(help));
        }
    }

    Map<String, Object> entered() {
        Map<String, Object> values = new LinkedHashMap<>();
        fields.forEach((name, field) -> field.get().ifPresent(value -> values.put(name, value)));
        return values;
    }

    private HasHelper choice(FormDialog form, Option.Choice option, String value) {
        Select<String> field = form.choice(
                "options." + option.name(),
                say(option.label()),
                option.choices().keySet(),
                key -> say(Objects.requireNonNull(option.choices().get(key))),
                value);
        fields.put(option.name(), field::getOptionalValue);
        return field;
    }

    private HasHelper number(FormDialog form, Option option, BigDecimal value) {
        DecimalField field = form.number("options." + option.name(), say(option.label()), value);
        fields.put(option.name(), () -> Optional.ofNullable(field.number()));
        return field;
    }
}
