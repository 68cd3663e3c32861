package org.wattledger.ui.part;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.html.Span;

/** One large number that answers a question, with a line of small print. */
public final class Figure extends Div {

    private final Span value = new Span();
    private final Paragraph note = Layouts.note("");

    public Figure(String label) {
        addClassNames("card", "figure");
        value.addClassName("value");
        add(Layouts.note(label), value, note);
    }

    public Figure show(String shown, String smallPrint) {
        value.setText(shown);
        note.setText(smallPrint);
        return this;
    }

    public void setStale(boolean stale) {
        value.setClassName("stale", stale);
    }
}
