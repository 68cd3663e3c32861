package org.wattledger.ui.form;

import static org.wattledger.ui.text.Words.say;

import com.vaadin.flow.component.combobox.ComboBox;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.wattledger.inventory.Site;
import org.wattledger.inventory.Sites;

/** The field {@code siteId}. Where there is only one site, that is already chosen. */
public final class SiteField {

    private SiteField() {}

    public static ComboBox<Site> add(FormDialog form, Sites sites, @Nullable Long siteId) {
        List<Site> all = sites.all();
        Site only = all.size() == 1 ? all.get(0) : null;
        Site chosen = siteId == null ? only : sites.find(siteId).orElse(only);
        ComboBox<Site> field = form.search("siteId", say("setup.site"), all, Site::name, chosen);
        field.setHelperText(all.isEmpty() ? say("setup.site.first") : null);
        return field;
    }
}
