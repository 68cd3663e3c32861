package org.wattledger.ui.profile;

import static org.wattledger.ui.text.Words.say;

import com.vaadin.flow.component.AbstractSinglePropertyField;
import com.vaadin.flow.component.Tag;
import org.wattledger.ui.Assets;

/** Text in a fixed-width font with line numbers, of which one can be marked. */
@Tag("wattledger-code")
final class YamlField extends AbstractSinglePropertyField<YamlField, String> {

    YamlField(String yaml) {
        super("value", "", false);
        setValue(yaml);
        addAttachListener(
                attach -> attach.getUI().getPage().addJavaScript("context://" + Assets.address("js/code.js")));
        getElement().setProperty("label", say("editor.yaml"));
    }

    YamlField readOnly() {
        setReadOnly(true);
        return this;
    }

    /** Scrolls to the line, counted from 1, and marks it until the text changes. */
    void mark(int line) {
        getElement().executeJs("customElements.whenDefined('wattledger-code').then(() => this.mark($0))", line);
    }
}
