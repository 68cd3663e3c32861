package org.wattledger.ui.shell;

import com.vaadin.flow.component.icon.VaadinIcon;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Gives a view an entry in the navigation, for those who may enter it. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface InNavigation {

    /** The navigation's groups, from the top. */
    enum Section {
        MONITOR,
        SET_UP,
        ACCESS
    }

    Section section();

    /** Entries stand in rising order within their section. */
    int order();

    /** A message's key. */
    String label();

    VaadinIcon icon();
}
