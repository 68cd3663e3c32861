package org.wattledger.ui.form;

import static org.wattledger.ui.text.Words.say;

import com.vaadin.flow.component.datetimepicker.DateTimePicker;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;
import org.wattledger.ui.period.Calendars;
import org.wattledger.ui.text.Words;

/** A date and a time to the minute, on a site's clock. */
public final class MomentField extends DateTimePicker {

    private final ZoneId zone;

    public MomentField(String label, ZonedDateTime initial) {
        super(label);
        zone = initial.getZone();
        addClassName("wide");
        setLocale(Words.locale());
        setDatePickerI18n(Calendars.words());
        setStep(Duration.ofMinutes(1));
        setHelperText(say("ui.time.zone", zone.getId()));
        setValue(initial.toLocalDateTime().truncatedTo(ChronoUnit.MINUTES));
    }

    /** Null when the field is empty. Of a time that happens twice, it is the first. */
    public @Nullable Instant instant() {
        return isEmpty() ? null : getValue().atZone(zone).toInstant();
    }
}
