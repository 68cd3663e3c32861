package org.wattledger.ui.form;

import static org.wattledger.ui.text.Words.say;

import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.textfield.TextField;
import org.wattledger.access.Role;
import org.wattledger.message.Refusal;

/** Asks before something is taken away: the question, what would follow, and the verb for the button. */
public record Confirmation(Role role, String question, String consequence, String verb) {

    /** The name is text or a message. */
    public static Confirmation toDelete(Role role, Object name, String consequence) {
        return new Confirmation(role, say("ui.delete.question", name), consequence, say("ui.delete"));
    }

    public void ask(Runnable action) {
        dialog().open(action);
    }

    /** For what cannot be undone: the user has to type the name of what will be lost. */
    public void askForName(String name, Runnable action) {
        FormDialog dialog = dialog();
        TextField typed = dialog.text("confirm", say("ui.confirm.name"), "");
        typed.setHelperText(name);
        dialog.open(() -> {
            if (!typed.getValue().strip().equals(name)) {
                throw Refusal.invalid("confirm", "ui.confirm.otherName");
            }
            action.run();
        });
    }

    private FormDialog dialog() {
        FormDialog dialog = new FormDialog(question, role).narrow().dangerous().saveAs(verb);
        dialog.include(new Paragraph(consequence));
        return dialog;
    }
}
