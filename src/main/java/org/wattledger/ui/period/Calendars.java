package org.wattledger.ui.period;

import static org.wattledger.ui.text.Words.say;

import com.vaadin.flow.component.datepicker.DatePicker;
import com.vaadin.flow.component.datepicker.DatePicker.DatePickerI18n;
import java.text.DateFormatSymbols;
import java.util.Arrays;
import org.wattledger.ui.text.Words;

/** Date fields whose calendar speaks the user's language. */
public final class Calendars {

    private Calendars() {}

    static DatePicker datePicker() {
        DatePicker picker = new DatePicker();
        picker.setLocale(Words.locale());
        picker.setI18n(words());
        return picker;
    }

    public static DatePickerI18n words() {
        DateFormatSymbols names = DateFormatSymbols.getInstance(Words.locale());
        return new DatePickerI18n()
                .setMonthNames(Arrays.asList(names.getMonths()).subList(0, 12))
                .setWeekdays(Arrays.asList(names.getWeekdays()).subList(1, 8))
                .setWeekdaysShort(Arrays.asList(names.getShortWeekdays()).subList(1, 8))
                .setFirstDayOfWeek(1)
                .setBadInputErrorMessage(say("ui.period.invalid"))
                .setToday(say("ui.period.today"))
                .setCancel(say("ui.cancel"));
    }
}
