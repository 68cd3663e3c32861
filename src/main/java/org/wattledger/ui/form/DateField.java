package org.wattledger.ui.form;

import com.vaadin.flow.component.datepicker.DatePicker;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import org.wattledger.message.Refusal;
import org.wattledger.ui.period.Calendars;
import org.wattledger.ui.text.Words;

/** A field for a day. An empty one often means “always”, so text that is no date is refused and never taken for empty. */
public final class DateField extends DatePicker {
    private final String field;

    public DateField(String field, String label, @Nullable LocalDate value) {
        super(label);
        this.field = field;
        setLocale(Words.locale());
        setI18n(Calendars.words());
        setValue(value);
    }

    /** Null when the field is empty. */
    public @Nullable LocalDate date() {
        if (isInputUnparsable()) {
            throw Refusal.invalid(field, "ui.period.invalid");
        }
        return getValue();
    }
}
