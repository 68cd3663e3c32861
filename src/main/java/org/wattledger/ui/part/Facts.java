package org.wattledger.ui.part;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.DescriptionList;
import org.jspecify.annotations.Nullable;

/** Names with their values, one pair a line. */
public final class Facts extends DescriptionList {

    public Facts() {
        addClassName("facts");
    }

    /** A fact without a value is left out. */
    public Facts with(String name, @Nullable String value) {
        if (value != null) {
            add(new Term(name), new Description(value));
        }
        return this;
    }

    public Facts with(String name, Component value) {
        add(new Term(name), new Description(value));
        return this;
    }
}
