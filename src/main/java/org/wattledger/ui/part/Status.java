package org.wattledger.ui.part;

import com.vaadin.flow.component.html.Span;

/** A state in a word or two, shown as a badge on a page or in a table's cell. */
public record Status(Tone tone, String text) {

    public Span badge() {
        Span badge = new Span(text);
        badge.addClassNames("badge", tone.className());
        return badge;
    }
}
