package org.wattledger.ui.part;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H2;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.icon.VaadinIcon;

/** Stands where there is nothing to show yet, and says what to do next. */
public final class EmptyState extends Div {

    public EmptyState(VaadinIcon icon, String title, String advice, Component... actions) {
        addClassName("empty-state");
        add(icon.create(), new H2(title), new Paragraph(advice), Layouts.row(actions));
    }
}
