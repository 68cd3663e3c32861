package org.wattledger.ui.session;

import com.vaadin.flow.router.BeforeEnterEvent;
import com.vaadin.flow.router.QueryParameters;
import com.vaadin.flow.server.HandlerHelper;
import com.vaadin.flow.server.ServiceInitEvent;
import com.vaadin.flow.server.VaadinRequest;
import com.vaadin.flow.server.VaadinResponse;
import com.vaadin.flow.server.VaadinService;
import com.vaadin.flow.server.VaadinSession;
import com.vaadin.flow.shared.JsonConstants;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.wattledger.message.Refusal;

/** Stands before every request of a browser session, and before every view. */
@Singleton
final class Guard {

    void install(@Observes ServiceInitEvent event) {
        event.addRequestHandler(Guard::endLapsedSession);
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

    /** The browser then loads its page again, and so comes to the sign-in. */
    private static boolean endLapsedSession(VaadinSession session, VaadinRequest request, VaadinResponse response)
            throws IOException {
        if (!Visitor.lapsed(session)) {
            return false;
        }
        session.getSession().invalidate();
        if (HandlerHelper.isRequestType(request, HandlerHelper.RequestType.UIDL)) {
            session.getService()
                    .writeUncachedStringResponse(
                            response, JsonConstants.JSON_CONTENT_TYPE, VaadinService.createSessionExpiredJSON(false));
        } else if (request.getMethod().equals("GET")) {
            response.setHeader("Refresh", "0");
            session.getService().writeUncachedStringResponse(response, "text/html", "<!doctype html>");
        } else {
            response.setStatus(HttpServletResponse.SC_FORBIDDEN);
        }
        return true;
    }
}
