package org.wattledger.ui.part;

import static org.wattledger.ui.text.Words.say;

import com.vaadin.flow.component.html.Main;
import com.vaadin.flow.router.BeforeEnterEvent;
import com.vaadin.flow.router.BeforeEnterObserver;
import com.vaadin.flow.router.HasDynamicTitle;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A page that is built anew from its address. A {@code Refusal} thrown while building becomes an error page. */
public abstract class View extends Main implements BeforeEnterObserver, HasDynamicTitle {

    private @Nullable Address address;
    private @Nullable PageHeader header;

    protected View() {
        addClassName("view");
        getElement().setAttribute("tabindex", "-1");
    }

    /** Adds the page's content, starting with its {@link #header}. */
    protected abstract void build(Address address);

    protected final PageHeader header(String title) {
        header = new PageHeader(title);
        add(header);
        return header;
    }

    /** Builds the page again, as after a form has changed what it shows. */
    protected final void rebuild() {
        removeAll();
        build(Objects.requireNonNull(address));
    }

    @Override
    public final void beforeEnter(BeforeEnterEvent event) {
        address = new Address(event.getLocation(), event.getRouteParameters());
        rebuild();
    }

    @Override
    public final String getPageTitle() {
        return header == null ? say("ui.product") : say("ui.pageTitle", header.title());
    }
}
