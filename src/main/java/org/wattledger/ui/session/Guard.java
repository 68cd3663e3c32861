package org.wattledger.ui.session;

import com.vaadin.flow.router.BeforeEnterEvent;
import com.vaadin.flow.router.QueryParameters;
import com.vaadin.flow.server.ServiceInitEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import org.wattledger.message.Refusal;

/** Stands before every request of a browser session, and before every view. */
@Singleton
final class Guard {

    void install(@Observes ServiceInitEvent event) {
        event.addRequestHandler(new SessionEnd());
        event.getSource().addUIInitListener(init -> init.getUI().addBeforeEnterListener(Guard::admit));
    }

    private static void admit(BeforeEnterEvent event) {
        Class<?> view = event.getNavigationTarget();
        if (view == SignInView.class) {
            return;
        }
        if (!Visitor.signedIn()) {
            String asked = event.getLocation().getPathWithQueryParameters();
            event.forwardTo(
                    SignInView.PATH,
                    asked.isEmpty() ? QueryParameters.empty() : QueryParameters.of(SignInView.NEXT, asked));
        } else if (!Visitor.mayEnter(view)) {
            throw Refusal.forbidden(Visitor.user().limited() ? "reach.forbidden" : "access.forbidden");
        }
    }
}
