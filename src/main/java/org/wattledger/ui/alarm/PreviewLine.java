package org.wattledger.ui.alarm;

import static org.wattledger.ui.text.Words.say;

import com.vaadin.flow.component.html.Paragraph;
import java.math.BigDecimal;
import java.util.function.Supplier;
import org.wattledger.alarm.rule.RuleDraft;
import org.wattledger.alarm.watch.Preview;
import org.wattledger.alarm.watch.Previews;
import org.wattledger.message.Refusal;
import org.wattledger.ui.part.Updates;
import org.wattledger.ui.text.Numbers;

/** Says how often the rule in a form would have fired. It follows the typing, with one count running at a time. */
final class PreviewLine extends Paragraph {

    private final Previews previews;
    private Supplier<RuleDraft> entered = RuleDraft::new;
    private boolean running;
    private boolean outdated;

    PreviewLine(Previews previews) {
        this.previews = previews;
        addClassName("rule-preview");
        getElement().setAttribute("role", "status");
    }

    /** Call it before the form opens. */
    void follow(Supplier<RuleDraft> draft) {
        entered = draft;
        addAttachListener(attach -> refresh());
    }

    void refresh() {
        outdated = running;
        if (running || !isAttached()) {
            return;
        }
        RuleDraft draft;
        try {
            draft = entered.get();
        } catch (Refusal notANumber) {
            setText(say("alarms.preview.incomplete"));
            return;
        }
        running = true;
        setText(say("alarms.preview.running"));
        Updates.inBackground(this, () -> previews.of(draft), outcome -> {
            running = false;
            if (outdated) {
                refresh();
            } else {
                show(outcome);
            }
        });
    }

    private void show(Supplier<Preview> outcome) {
        try {
            Preview preview = outcome.get();
            String key = preview.capped()
                    ? "alarms.preview.capped"
                    : preview.approximate() ? "alarms.preview.about" : "alarms.preview.exact";
            setText(
                    preview.coverage() == 0
                            ? say("alarms.preview.noData")
                            : say(key, BigDecimal.valueOf(preview.alarms())) + " "
                                    + say("alarms.preview.coverage", Numbers.percent(preview.coverage())));
        } catch (Refusal incomplete) {
            setText(say("alarms.preview.incomplete"));
        }
    }
}
