package org.wattledger.ui.quality;

import static org.wattledger.ui.text.Words.say;

import com.vaadin.flow.component.html.Paragraph;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.wattledger.access.Role;
import org.wattledger.inventory.Meter;
import org.wattledger.quality.PowerQuality;
import org.wattledger.quality.QualityLimits;
import org.wattledger.ui.form.DecimalField;
import org.wattledger.ui.form.FormDialog;

/** Edits the nominal values and limits that a meter's weeks are held against. */
final class LimitsForm {

    private final FormDialog form = new FormDialog(say("quality.limits"), Role.MANAGER);
    private final List<Consumer<QualityLimits.Draft>> entries = new ArrayList<>();

    private LimitsForm(QualityLimits limits) {
        form.include(new Paragraph(say("quality.limits.help")));
        field("nominalVoltage", "V", limits.nominalVoltage(), (draft, value) -> draft.nominalVoltage = value);
        field("nominalFrequency", "Hz", limits.nominalFrequency(), (draft, value) -> draft.nominalFrequency = value);
        field("voltagePercent", "%", limits.voltagePercent(), (draft, value) -> draft.voltagePercent = value);
        field("frequencyPercent", "%", limits.frequencyPercent(), (draft, value) -> draft.frequencyPercent = value);
        field(
                "voltageOverPercent",
                "%",
                limits.voltageOverPercent(),
                (draft, value) -> draft.voltageOverPercent = value);
        field(
                "frequencyOverPercent",
                "%",
                limits.frequencyOverPercent(),
                (draft, value) -> draft.frequencyOverPercent = value);
        field(
                "voltageUnderPercent",
                "%",
                limits.voltageUnderPercent(),
                (draft, value) -> draft.voltageUnderPercent = value);
        field(
                "frequencyUnderPercent",
                "%",
                limits.frequencyUnderPercent(),
                (draft, value) -> draft.frequencyUnderPercent = value);
        field("unbalancePercent", "%", limits.unbalancePercent(), (draft, value) -> draft.unbalancePercent = value);
        field("thdPercent", "%", limits.thdPercent(), (draft, value) -> draft.thdPercent = value);
    }

    static void open(Meter meter, PowerQuality quality, Runnable saved) {
        LimitsForm limits = new LimitsForm(quality.limits(meter));
        limits.form.open(() -> {
            quality.updateLimits(meter, draft -> limits.entries.forEach(entry -> entry.accept(draft)));
            saved.run();
        });
    }

    private void field(
            String name, String unit, BigDecimal value, BiConsumer<QualityLimits.Draft, @Nullable BigDecimal> setter) {
        DecimalField field =
                form.number(name, say("quality.limits." + name), value).withUnit(unit);
        entries.add(draft -> setter.accept(draft, field.number()));
    }
}
