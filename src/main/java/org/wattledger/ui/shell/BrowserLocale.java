package org.wattledger.ui.shell;

import com.vaadin.flow.server.ServiceInitEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;

/** Gives each session the locale that its browser prefers. Text without a translation stays English. */
@Singleton
final class BrowserLocale {

    void install(@Observes ServiceInitEvent event) {
        event.getSource()
                .addSessionInitListener(
                        init -> init.getSession().setLocale(init.getRequest().getLocale()));
    }
}
