package org.wattledger.ui.part;

import static org.wattledger.ui.text.Words.say;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import java.util.function.Function;
import java.util.function.Supplier;
import org.wattledger.message.Refusal;

/** A part that takes long to work out. It shows a note at first, and is filled in after the rest of the page. */
public final class Later<T> extends Div {

    public Later(String meanwhile, Supplier<T> work, Function<T, Component> draw) {
        addClassName("stack");
        getElement().setAttribute("aria-busy", "true");
        add(Layouts.note(meanwhile));
        Updates.inBackground(this, work, outcome -> {
            getElement().removeAttribute("aria-busy");
            removeAll();
            try {
                add(draw.apply(outcome.get()));
            } catch (Refusal refusal) {
                add(new Notice(Tone.WARNING, say(refusal.reason())));
            }
        });
    }
}
