package org.wattledger.ui.part;

import com.vaadin.flow.component.Component;
import org.wattledger.access.Role;
import org.wattledger.message.Message;

/** One tab of the page about a {@code T}. It is a bean shared by all sessions, so it keeps no state. */
public interface PageTab<T> {

    /** {@code path} ends the tab's address. Tabs stand in rising {@code order}, and the first opens the page. */
    record Heading(String path, Message title, int order, Role lowestRole) {}

    Heading heading();

    boolean appliesTo(T subject);

    Component build(T subject, Address address);
}
