package org.wattledger.ui.shell;

import com.vaadin.flow.component.Component;

/** Every bean of this type adds something to the top bar of each page. */
public interface TopBarItem {

    Component build();
}
