package org.wattledger.ui.session;

import static org.wattledger.ui.text.Words.say;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.router.QueryParameters;
import com.vaadin.flow.server.VaadinSession;
import java.util.function.Supplier;
import org.wattledger.access.OidcProvider;
import org.wattledger.access.SingleSignOn;
import org.wattledger.message.Refusal;
import org.wattledger.ui.part.Notice;
import org.wattledger.ui.part.Tone;

/** The way to the OpenID provider, and back from it. */
final class ProviderSignIn extends Div {

    private record Pending(OidcProvider.Attempt attempt, String address) {}

    private final SingleSignOn singleSignOn;
    private final Div problem = new Div();

    /** {@code address} gives the page to go on to. */
    ProviderSignIn(SingleSignOn singleSignOn, Supplier<String> address) {
        this.singleSignOn = singleSignOn;
        Button button = new Button(say("security.oidc.signIn"), click -> attempt(() -> leave(address.get())));
        button.setWidthFull();
        add(problem, button);
        setVisible(singleSignOn.configured());
    }

    /** Signs in if the query is the provider's answer. */
    void receive(QueryParameters query) {
        if (!isVisible() || query.getParameters("state").isEmpty()) {
            return;
        }
        VaadinSession session = VaadinSession.getCurrent();
        Pending pending = session.getAttribute(Pending.class);
        session.setAttribute(Pending.class, null);
        attempt(() -> {
            if (pending == null) {
                throw Refusal.conflict(null, "security.oidc.stale");
            }
            Visitor.begin(singleSignOn.finish(pending.attempt(), query.getParameters()), pending.address());
        });
    }

    private void leave(String address) {
        OidcProvider.Attempt attempt = singleSignOn.begin();
        VaadinSession.getCurrent().setAttribute(Pending.class, new Pending(attempt, address));
        UI.getCurrent().getPage().setLocation(attempt.address());
    }

    private void attempt(Runnable step) {
        problem.removeAll();
        try {
            step.run();
        } catch (Refusal refusal) {
            problem.add(new Notice(Tone.BAD, say(refusal.reason())));
        }
    }
}
