package org.wattledger.ui.session;

import com.vaadin.flow.server.HandlerHelper;
import com.vaadin.flow.server.HandlerHelper.RequestType;
import com.vaadin.flow.server.SessionExpiredHandler;
import com.vaadin.flow.server.VaadinRequest;
import com.vaadin.flow.server.VaadinResponse;
import com.vaadin.flow.server.VaadinService;
import com.vaadin.flow.server.VaadinServletRequest;
import com.vaadin.flow.server.VaadinSession;
import com.vaadin.flow.server.VaadinSessionState;
import com.vaadin.flow.server.WrappedSession;
import com.vaadin.flow.shared.ApplicationConstants;
import com.vaadin.flow.shared.JsonConstants;
import io.quarkus.logging.Log;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;

/** Ends a session whose sign-in has lapsed, and leads each request that meets an ended session to the sign-in. */
final class SessionEnd implements SessionExpiredHandler {

    /**
     * Any number of requests may do this at once. It drops Vaadin's session, with the sign-in and all pages, but leaves
     * the servlet session: that holds the lock for which other requests are waiting, and invalidating it would fail
     * them. Its id is then worth no more than a stranger's, and the next sign-in changes it.
     */
    static void end(VaadinSession session) {
        session.lock();
        try {
            WrappedSession holder = session.getSession();
            if (holder != null) {
                session.close();
                // After VaadinService.removeSession, a late request of this session would remove its successor too.
                holder.getAttributeNames().stream()
                        .filter(name -> session.equals(holder.getAttribute(name)))
                        .forEach(holder::removeAttribute);
            }
        } catch (IllegalStateException timedOut) {
            Log.debug("The session expired as it was being ended", timedOut);
        } finally {
            session.unlock();
        }
    }

    @Override
    public boolean handleRequest(VaadinSession session, VaadinRequest request, VaadinResponse response)
            throws IOException {
        if (Visitor.lapsed(session)) {
            end(session);
        }
        if (isOpen(session)) {
            return false;
        }
        if (!handleSessionExpired(request, response)) {
            response.setStatus(HttpServletResponse.SC_FORBIDDEN);
        }
        return true;
    }

    /** Has the browser ask again, which gives it a new session. */
    @Override
    public boolean handleSessionExpired(VaadinRequest request, VaadinResponse response) throws IOException {
        VaadinService service = request.getService();
        if (HandlerHelper.isRequestType(request, RequestType.UIDL)) {
            service.writeUncachedStringResponse(
                    response, JsonConstants.JSON_CONTENT_TYPE, VaadinService.createSessionExpiredJSON(false));
        } else if (HandlerHelper.isRequestType(request, RequestType.INIT)) {
            // A script asks this for a page that has just loaded, and would leave it blank on any other answer.
            response.setStatus(HttpServletResponse.SC_TEMPORARY_REDIRECT);
            response.setHeader("Location", "?" + ((VaadinServletRequest) request).getQueryString());
        } else if (request.getMethod().equals("GET")
                && request.getParameter(ApplicationConstants.REQUEST_TYPE_PARAMETER) == null) {
            response.setHeader("Refresh", "0");
            service.writeUncachedStringResponse(response, "text/html", "<!doctype html>");
        } else {
            return false;
        }
        return true;
    }

    private static boolean isOpen(VaadinSession session) {
        session.lock();
        try {
            return session.getState() == VaadinSessionState.OPEN && session.getSession() != null;
        } finally {
            session.unlock();
        }
    }
}
