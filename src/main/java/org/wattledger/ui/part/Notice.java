package org.wattledger.ui.part;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;

/** A sentence across the page that should not be overlooked. */
public final class Notice extends Div {

    public Notice(Tone tone, String text) {
        add(new Span(text));
        addClassNames("notice", tone.className());
        getElement().setAttribute("role", tone == Tone.BAD ? "alert" : "status");
    }
}
