package org.wattledger.ui.session;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.server.VaadinRequest;
import com.vaadin.flow.server.VaadinServletRequest;
import com.vaadin.flow.server.VaadinSession;
import jakarta.enterprise.inject.spi.CDI;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.Optional;
import org.wattledger.access.Exposure;
import org.wattledger.access.Role;
import org.wattledger.access.SignIn;
import org.wattledger.access.User;
import org.wattledger.database.Troubles;
import org.wattledger.inventory.Site;
import org.wattledger.message.Message;
import org.wattledger.message.Refusal;
import org.wattledger.reach.Reach;
import org.wattledger.reach.Reaches;
import org.wattledger.reach.Scoped;

/** The user of the present browser session. A sign-in lapses when they are deleted, or their name, password, role or limits change. */
public final class Visitor {

    private Visitor() {}

    /** The user as they were when they signed in. */
    public static User user() {
        return signIn().orElseThrow(Visitor::notSignedIn).user();
    }

    /** Ask on the page's own thread, and hand the answer to work that runs in the background. */
    public static Reach reach() {
        return CDI.current().select(Reaches.class).get().of(user());
    }

    /** For a page that is about no one site: the zone of the user's first. */
    public static ZoneId zone() {
        return reach().sites().stream().findFirst().map(Site::timeZone).orElse(ZoneOffset.UTC);
    }

    /** For deciding what to show. An action asks {@link #require} instead. */
    public static boolean may(Role role) {
        return signIn().filter(signIn -> signIn.user().role().includes(role)).isPresent();
    }

    public static boolean mayEnter(Class<?> view) {
        LowestRole lowest = view.getAnnotation(LowestRole.class);
        return lowest != null && may(lowest.value()) && maySee(view);
    }

    /** Whether a view, a tab or an item of the top bar is fit for the user's limits. */
    public static boolean maySee(Class<?> part) {
        Scoped scoped = part.getAnnotation(Scoped.class);
        return !user().limited()
                || (scoped != null
                        && (!scoped.needsWholeSite() || !reach().wholeSites().isEmpty()));
    }

    /** The user, if the database says that they have the role at this moment; otherwise a refusal. */
    public static User require(Role role) {
        if (!signedIn()) {
            throw notSignedIn();
        }
        user().require(role);
        return user();
    }

    /** Asks the database. */
    public static boolean signedIn() {
        return signIn().filter(Visitor::holds).isPresent();
    }

    /** The client's IP address, by which guessing is throttled. */
    public static String address() {
        VaadinRequest request = VaadinRequest.getCurrent();
        return CDI.current()
                .select(Exposure.class)
                .get()
                .client(request.getRemoteAddr(), Collections.list(request.getHeaders(Exposure.FORWARDED_FOR)));
    }

    /** Keeps a sign-in, under a new session id, and loads the page at {@code address}. */
    public static void begin(SignIn.Session signIn, String address) {
        VaadinServletRequest.getCurrent().changeSessionId();
        VaadinSession session = VaadinSession.getCurrent();
        session.setAttribute(SignIn.Session.class, signIn);
        UI.getCurrent().getPage().setLocation(address);
        // Other pages keep the connections that they opened under the old id, and must not inherit the sign-in. Closing
        // this one too would push its new address ahead of the response that carries the new cookie.
        session.getUIs().stream().filter(ui -> !ui.equals(UI.getCurrent())).forEach(UI::close);
    }

    /** Ends the session, in all of its tabs. */
    public static void signOut() {
        UI.getCurrent().getPage().setLocation(SignInView.PATH);
        SessionEnd.end(VaadinSession.getCurrent());
    }

    static boolean lapsed(VaadinSession session) {
        SignIn.Session signIn;
        session.lock();
        try {
            signIn = session.getAttribute(SignIn.Session.class);
        } finally {
            session.unlock();
        }
        return signIn != null && !holds(signIn);
    }

    /** While the database is away nobody can be demoted, and the pages must stay open to say that it is away. */
    private static boolean holds(SignIn.Session signIn) {
        boolean away = CDI.current().select(Troubles.class).get().now().contains(Message.of("database.away"));
        return away
                || CDI.current()
                        .select(SignIn.class)
                        .get()
                        .current(signIn)
                        .filter(signIn.user()::hasRightsOf)
                        .filter(now -> now.username().equals(signIn.user().username()))
                        .isPresent();
    }

    private static Optional<SignIn.Session> signIn() {
        return Optional.ofNullable(VaadinSession.getCurrent().getAttribute(SignIn.Session.class));
    }

    private static Refusal notSignedIn() {
        return Refusal.notSignedIn("ui.signIn.lapsed");
    }
}
