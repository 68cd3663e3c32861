package org.wattledger.ui.form;

import static org.wattledger.ui.text.Words.say;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Focusable;
import com.vaadin.flow.component.HasValue;
import com.vaadin.flow.component.Key;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.button.ButtonVariant;
import com.vaadin.flow.component.checkbox.Checkbox;
import com.vaadin.flow.component.combobox.ComboBox;
import com.vaadin.flow.component.combobox.MultiSelectComboBox;
import com.vaadin.flow.component.dialog.Dialog;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H3;
import com.vaadin.flow.component.select.Select;
import com.vaadin.flow.component.shared.HasValidationProperties;
import com.vaadin.flow.component.textfield.PasswordField;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.component.textfield.TextFieldBase;
import com.vaadin.flow.data.value.ValueChangeMode;
import com.vaadin.flow.shared.Registration;
import java.time.LocalDate;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.wattledger.access.Role;
import org.wattledger.message.Refusal;
import org.wattledger.ui.part.Notice;
import org.wattledger.ui.part.Tone;
import org.wattledger.ui.session.Visitor;

/**
 * A form in a dialog. Each field is added under the name that the API gives it, so that a {@link Refusal} appears
 * under the field that it names. The form stays open, with all that was typed, until saving succeeds.
 */
public final class FormDialog extends Dialog {

    private final Role role;
    private final Div body = new Div();
    private final Div problem = new Div();
    private final Map<String, HasValidationProperties> fields = new LinkedHashMap<>();
    private final Button save = new Button(say("ui.save"));
    private Div section = body;

    /** The role is checked again when the form is saved. */
    public FormDialog(String title, Role role) {
        this.role = role;
        setHeaderTitle(title);
        addClassName("form-dialog");
        setCloseOnOutsideClick(false);
        body.addClassName("fields");
        add(problem, body);
        save.addThemeVariants(ButtonVariant.LUMO_PRIMARY);
        getFooter().add(new Button(say("ui.cancel"), click -> close()), save);
        addAttachListener(attach -> {
            Registration leaving = attach.getUI().addBeforeLeaveListener(leave -> close());
            addDetachListener(detach -> leaving.remove());
        });
    }

    /** With room for one column of fields. */
    public FormDialog narrow() {
        addClassName("narrow");
        return this;
    }

    /** Names the button that saves, when "Save" is not the word for it. */
    public FormDialog saveAs(String label) {
        save.setText(label);
        return this;
    }

    /** Shows that saving destroys something. */
    public FormDialog dangerous() {
        save.addThemeVariants(ButtonVariant.LUMO_ERROR);
        return this;
    }

    public TextField text(String name, String label, @Nullable String value) {
        TextField field = new TextField(label);
        field.setValue(value == null ? "" : value);
        return field(name, field);
    }

    /** {@code purpose} tells password managers what is asked: {@code current-password} or {@code new-password}. */
    public PasswordField password(String name, String label, String purpose) {
        PasswordField field = new PasswordField(label);
        field.getElement().setAttribute("autocomplete", purpose);
        field.getElement().executeJs("this.i18n = {reveal: $0}", say("ui.password.reveal"));
        return field(name, field);
    }

    public DecimalField number(String name, String label, @Nullable Number value) {
        return field(name, new DecimalField(name, label, value));
    }

    public DateField date(String name, String label, @Nullable LocalDate value) {
        return field(name, new DateField(name, label, value));
    }

    public Checkbox check(String name, String label, boolean value) {
        return field(name, new Checkbox(label, value));
    }

    /** One of a few. */
    public <T> Select<T> choice(String name, String label, Collection<T> items, Function<T, String> text, T value) {
        Select<T> field = new Select<>();
        field.setLabel(label);
        field.setItems(items);
        field.setItemLabelGenerator(text::apply);
        field.setValue(value);
        return field(name, field);
    }

    /** One of many, found by typing, or none. */
    public <T> ComboBox<T> search(
            String name, String label, Collection<T> items, Function<T, String> text, @Nullable T value) {
        ComboBox<T> field = new ComboBox<>(label, items);
        field.setItemLabelGenerator(text::apply);
        field.setValue(value);
        return field(name, field);
    }

    /** Any of many, found by typing. */
    public <T> MultiSelectComboBox<T> several(
            String name, String label, Collection<T> items, Function<T, String> text, @Nullable Collection<T> chosen) {
        MultiSelectComboBox<T> field = new MultiPicker<>(label, items);
        field.setItemLabelGenerator(text::apply);
        field.setAutoExpand(MultiSelectComboBox.AutoExpandMode.VERTICAL);
        field.setValue(chosen == null ? List.of() : chosen);
        return field(name, field);
    }

    public <F extends Component & HasValidationProperties & HasValue<?, ?>> F field(String name, F field) {
        if (fields.isEmpty() && field instanceof Focusable<?> first) {
            first.focus();
        }
        fields.put(name, field);
        field.setManualValidation(true);
        field.addValueChangeListener(change -> field.setInvalid(false));
        if (field instanceof TextFieldBase<?, ?> typed) {
            typed.setValueChangeMode(ValueChangeMode.EAGER);
            typed.addKeyPressListener(Key.ENTER, press -> save.click());
        }
        return include(field);
    }

    /** Adds anything that is no field. With the class {@code wide}, it takes a whole line. */
    public <C extends Component> C include(C component) {
        section.add(component);
        return component;
    }

    public void heading(String text) {
        include(new H3(text));
    }

    /** Adds an empty group, whose fields are shown, hidden or replaced as one. */
    public Div group() {
        Div group = include(new Div());
        group.addClassName("group");
        return group;
    }

    /** Replaces a group's fields with those that {@code content} adds, and returns what that returns. */
    public <T> T fill(Div group, Supplier<T> content) {
        Div outer = section;
        group.removeAll();
        section = group;
        T result = content.get();
        section = outer;
        return result;
    }

    /** Opens the form. When the user saves, it runs {@code action}, and closes unless that is refused. */
    public void open(Runnable action) {
        save.addClickListener(click -> {
            if (isOpened() && attempt(action)) {
                close();
            }
        });
        open();
    }

    /** Runs something that reads the fields, and shows its refusal. Answers whether it went through. */
    public boolean attempt(Runnable action) {
        problem.removeAll();
        fields.values().forEach(field -> field.setInvalid(false));
        try {
            Visitor.require(role);
            action.run();
            return true;
        } catch (Refusal refusal) {
            show(refusal);
            return false;
        }
    }

    private void show(Refusal refusal) {
        HasValidationProperties field = fields.get(refusal.field());
        if (field instanceof Component component && inSight(component)) {
            field.setErrorMessage(say(refusal.reason()));
            field.setInvalid(true);
            if (field instanceof Focusable<?> focusable) {
                focusable.focus();
            }
        } else {
            problem.add(new Notice(Tone.BAD, say(refusal.reason())));
            problem.scrollIntoView();
        }
    }

    private boolean inSight(Component component) {
        return component.equals(body)
                || (component.isVisible()
                        && component.getParent().map(this::inSight).orElse(false));
    }
}
