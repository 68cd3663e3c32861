package org.wattledger.ui.setup;

import static org.wattledger.ui.text.Words.say;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.combobox.ComboBox;
import com.vaadin.flow.component.textfield.TextField;
import jakarta.inject.Singleton;
import java.time.ZoneId;
import java.util.Currency;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.wattledger.access.Role;
import org.wattledger.inventory.Currencies;
import org.wattledger.inventory.Site;
import org.wattledger.inventory.SiteDraft;
import org.wattledger.inventory.Sites;
import org.wattledger.ui.form.DecimalField;
import org.wattledger.ui.form.FormDialog;
import org.wattledger.ui.text.Words;

/** Adds or edits a site. */
@Singleton
public final class SiteForm {

    private static final List<String> ZONES =
            ZoneId.getAvailableZoneIds().stream().sorted().toList();
    private static final List<String> CURRENCIES =
            Currencies.all().stream().map(Currency::getCurrencyCode).sorted().toList();

    private final Sites sites;

    SiteForm(Sites sites) {
        this.sites = sites;
    }

    /** Only once the browser has told its time zone, which would otherwise replace what is being typed. */
    public void open(@Nullable Site site, Consumer<Site> saved) {
        UI.getCurrent()
                .getPage()
                .retrieveExtendedClientDetails(browser -> open(site, String.valueOf(browser.getTimeZoneId()), saved));
    }

    private void open(@Nullable Site site, String browserZone, Consumer<Site> saved) {
        SiteDraft before = site == null ? new SiteDraft() : site.draft();
        if (site == null && ZONES.contains(browserZone)) {
            before.timeZone = browserZone;
        }
        FormDialog form = new FormDialog(say(site == null ? "setup.site.add" : "setup.site.edit"), Role.ADMIN).narrow();
        TextField name = form.text("name", say("ui.name"), before.name);
        ComboBox<String> zone = form.search("timeZone", say("setup.site.timeZone"), ZONES, id -> id, before.timeZone);
        zone.setHelperText(say("setup.site.timeZone.help"));
        ComboBox<String> currency = form.search(
                "currency",
                say("setup.site.currency"),
                CURRENCIES,
                code -> code + " – " + Currency.getInstance(code).getDisplayName(Words.locale()),
                site == null ? "EUR" : before.currency);
        DecimalField co2 = form.number("co2KgPerKwh", say("setup.site.co2"), before.co2KgPerKwh)
                .withUnit("kg/kWh")
                .withHelp(say("setup.site.co2.help"));

        Consumer<SiteDraft> entered = draft -> {
            draft.name = name.getValue();
            draft.timeZone = zone.getValue();
            draft.currency = currency.getValue();
            draft.co2KgPerKwh = co2.number();
        };
        form.open(() -> {
            if (site == null) {
                entered.accept(before);
            }
            saved.accept(site == null ? sites.create(before) : sites.update(site.id(), entered));
        });
    }
}
