package org.wattledger.ui.part;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H1;
import com.vaadin.flow.component.html.Header;
import com.vaadin.flow.component.html.Paragraph;

/** A view's title, the line below it that answers the view's question, and its actions. */
public final class PageHeader extends Header {

    private final Div heading = new Div();
    private final H1 title;
    private final Div badges = Layouts.row();
    private final Paragraph summary = new Paragraph();

    PageHeader(String text) {
        addClassName("page-header");
        title = new H1(text);
        heading.add(Layouts.row(title, badges), summary);
        add(heading);
    }

    public PageHeader withSummary(String text) {
        summary.setText(text);
        return this;
    }

    public PageHeader withStatus(Status status) {
        badges.removeAll();
        badges.add(status.badge());
        return this;
    }

    /** Links to the list that this page belongs to. */
    public PageHeader withParent(String name, String address) {
        Anchor link = new Anchor(address, "‹ " + name);
        link.addClassName("parent");
        heading.addComponentAsFirst(link);
        return this;
    }

    public PageHeader withActions(Component... actions) {
        add(Layouts.row(actions));
        return this;
    }

    String title() {
        return title.getText();
    }
}
