package org.wattledger.ui.part;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.H2;
import com.vaadin.flow.component.html.Header;
import com.vaadin.flow.component.html.Section;

/** A panel on the page. */
public final class Card extends Section {

    private final Header header = new Header();

    public Card(Component... content) {
        addClassName("card");
        add(content);
    }

    public Card(String title, Component... content) {
        this(content);
        header.addClassName("row");
        header.add(new H2(title));
        addComponentAsFirst(header);
    }

    /** Puts controls opposite the title. */
    public Card withActions(Component... actions) {
        header.add(Layouts.row(actions));
        return this;
    }
}
