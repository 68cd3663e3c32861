package org.wattledger.ui.text;

import com.vaadin.flow.component.UI;
import java.util.Locale;
import org.wattledger.message.Message;

/** Messages in the language of the present browser. */
public final class Words {

    private Words() {}

    public static String say(String key, Object... arguments) {
        return say(Message.of(key, arguments));
    }

    public static String say(Message message) {
        return message.in(locale());
    }

    public static Locale locale() {
        UI ui = UI.getCurrent();
        return ui == null ? Locale.ENGLISH : ui.getLocale();
    }
}
