package org.wattledger.ui.part;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.details.Details;
import java.util.function.Supplier;

/** Content that is one click further, and is built only when it is opened. */
public final class Disclosure extends Details {

    private final Supplier<Component> content;

    public Disclosure(String summary, Supplier<Component> content) {
        super(summary);
        this.content = content;
        addOpenedChangeListener(change -> refresh());
    }

    /** Builds the content anew, if it is open. */
    public void refresh() {
        removeAll();
        if (isOpened()) {
            add(content.get());
        }
    }
}
