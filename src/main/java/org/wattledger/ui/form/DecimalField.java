package org.wattledger.ui.form;

import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.textfield.TextField;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;
import org.wattledger.message.Check;
import org.wattledger.message.Refusal;
import org.wattledger.ui.text.Numbers;
import org.wattledger.ui.text.Words;

/** A field for a number. Reading one that is not a number is refused in the field's name, like any other mistake. */
public final class DecimalField extends TextField {

    private final String field;

    public DecimalField(String field, String label, @Nullable Number value) {
        super(label);
        this.field = field;
        setNumber(value);
    }

    public DecimalField withUnit(String unit) {
        setSuffixComponent(new Span(unit));
        return this;
    }

    public DecimalField withHelp(String help) {
        setHelperText(help);
        return this;
    }

    public void setNumber(@Nullable Number value) {
        setValue(value == null ? "" : Numbers.exact(new BigDecimal(value.toString())));
    }

    /** Null when the field is empty. */
    public @Nullable BigDecimal number() {
        return getValue().isBlank() ? null : TypedNumber.parse(field, getValue(), Words.locale());
    }

    /** Null too while the field is hidden, whatever is left in it. */
    public @Nullable BigDecimal numberIfShown() {
        return isVisible() ? number() : null;
    }

    /** In the base unit, when the field is in thousands of it, such as kW or kWh. */
    public @Nullable BigDecimal thousandfold() {
        BigDecimal number = number();
        return number == null ? null : number.movePointRight(3);
    }

    public BigDecimal requiredNumber() {
        return Check.required(field, number());
    }

    public @Nullable Integer wholeNumber() {
        BigDecimal number = number();
        try {
            return number == null ? null : number.intValueExact();
        } catch (ArithmeticException notWhole) {
            throw Refusal.invalid(field, "ui.number.notWhole");
        }
    }
}
