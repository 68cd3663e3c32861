package org.wattledger.ui.setup;

import static org.wattledger.ui.text.Words.say;

import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.icon.VaadinIcon;
import com.vaadin.flow.router.Route;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;
import org.wattledger.access.Role;
import org.wattledger.readings.DiskUse;
import org.wattledger.readings.Retention;
import org.wattledger.ui.form.DecimalField;
import org.wattledger.ui.form.FormDialog;
import org.wattledger.ui.part.Actions;
import org.wattledger.ui.part.Address;
import org.wattledger.ui.part.Card;
import org.wattledger.ui.part.Facts;
import org.wattledger.ui.part.Figure;
import org.wattledger.ui.part.Layouts;
import org.wattledger.ui.part.View;
import org.wattledger.ui.session.LowestRole;
import org.wattledger.ui.shell.InNavigation;
import org.wattledger.ui.shell.InNavigation.Section;
import org.wattledger.ui.shell.MainLayout;
import org.wattledger.ui.text.Numbers;

/** How large the database is and will be, and how long raw readings are kept. */
@Route(value = "storage", layout = MainLayout.class)
@LowestRole(Role.ADMIN)
@InNavigation(section = Section.SET_UP, order = 90, label = "setup.storage", icon = VaadinIcon.DATABASE)
public final class StorageView extends View {

    private final DiskUse diskUse;
    private final Retention retention;

    StorageView(DiskUse diskUse, Retention retention) {
        this.diskUse = diskUse;
        this.retention = retention;
    }

    @Override
    protected void build(Address address) {
        DiskUse.Report use = diskUse.report();
        Integer days = retention.rawDays();
        String trend = say(use.growthBytesPerDay() == null ? "setup.storage.noTrend" : "setup.storage.trend");
        header(say("setup.storage"));
        add(Layouts.figures(
                new Figure(say("setup.storage.now")).show(size(use.totalBytes()), say("setup.storage.now.note")),
                new Figure(say("setup.storage.growth")).show(size(use.growthBytesPerDay()), trend),
                new Figure(say("setup.storage.inAYear")).show(size(use.bytesInAYear()), trend)));
        Facts parts = new Facts()
                .with(say("setup.storage.recent"), size(use.recentBytes()))
                .with(say("setup.storage.compacted"), size(use.compactedBytes()))
                .with(say("setup.storage.lasting"), size(use.lastingBytes()));
        Paragraph kept =
                new Paragraph(days == null ? say("setup.retention.forEver") : say("setup.retention.days", days));
        add(Layouts.columns(
                new Card(say("setup.storage.parts"), parts),
                new Card(say("setup.retention"), kept, Layouts.note(say("setup.retention.stays")))
                        .withActions(Actions.button(say("ui.edit"), Role.ADMIN, this::editRetention))));
    }

    private void editRetention() {
        FormDialog form = new FormDialog(say("setup.retention"), Role.ADMIN).narrow();
        DecimalField days = form.number("rawDays", say("setup.retention.field"), retention.rawDays())
                .withHelp(say("setup.retention.help"));
        form.open(() -> {
            retention.setRawDays(days.wholeNumber());
            rebuild();
        });
    }

    private static String size(@Nullable Long bytes) {
        if (bytes == null) {
            return Numbers.UNKNOWN;
        }
        return bytes < 1e9
                ? Numbers.amount(BigDecimal.valueOf(bytes, 6), "MB")
                : Numbers.amount(BigDecimal.valueOf(bytes, 9), "GB");
    }
}
