package org.wattledger.ui.part;

import static org.wattledger.ui.text.Words.say;

import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.dialog.Dialog;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Paragraph;

/** Shows a secret that has just been made, for the one time that it can be seen. */
public final class SecretDialog {

    private SecretDialog() {}

    public static void open(String title, String secret, String use) {
        Div shown = new Div(secret);
        shown.addClassName("secret");
        Dialog dialog = new Dialog(Layouts.stack(new Paragraph(say("secret.once")), shown, Layouts.note(use)));
        dialog.setHeaderTitle(title);
        dialog.addClassName("form-dialog");
        dialog.setCloseOnOutsideClick(false);
        dialog.getFooter().add(new Button(say("ui.close"), click -> dialog.close()));
        dialog.open();
    }
}
