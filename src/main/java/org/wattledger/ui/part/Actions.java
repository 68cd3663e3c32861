package org.wattledger.ui.part;

import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.button.ButtonVariant;
import com.vaadin.flow.component.icon.VaadinIcon;
import com.vaadin.flow.component.notification.Notification;
import org.wattledger.access.Role;
import org.wattledger.ui.session.Visitor;

/** Buttons. One that needs a role is hidden from those without it, and checks the role again when pressed. */
public final class Actions {

    private static final int TOAST_MS = 4000;

    private Actions() {}

    public static Button button(String label, Role role, Runnable action) {
        Button button = new Button(label, click -> {
            Visitor.require(role);
            action.run();
        });
        button.setVisible(Visitor.may(role));
        return button;
    }

    /** The one thing that a page most invites. */
    public static Button primary(String label, Role role, Runnable action) {
        Button button = button(label, role, action);
        button.addThemeVariants(ButtonVariant.LUMO_PRIMARY);
        return button;
    }

    /** For changing what is on show; the label is its tooltip and what screen readers say. */
    public static Button icon(VaadinIcon icon, String label, Runnable action) {
        Button button = new Button(icon.create(), click -> action.run());
        button.addThemeVariants(ButtonVariant.LUMO_TERTIARY);
        button.setAriaLabel(label);
        button.getElement().setAttribute("title", label);
        return button;
    }

    /** Says briefly that something was done, where the page itself does not show it. */
    public static void toast(String text) {
        Notification.show(text, TOAST_MS, Notification.Position.BOTTOM_CENTER);
    }
}
