package org.wattledger.ui.form;

import static org.wattledger.ui.text.Words.say;

import com.vaadin.flow.component.combobox.ComboBox;
import java.util.List;
import org.wattledger.inventory.Site;
import org.wattledger.inventory.Sites;
import org.wattledger.ui.part.Address;

/** Which site a page is about, kept in the address as {@code site}. It is hidden where there is no choice. */
public final class SitePicker extends ComboBox<Site> {

    /** It is empty only when there is no site at all. */
    public SitePicker(Sites sites, Address address, Runnable changed) {
        List<Site> all = sites.all();
        setAriaLabel(say("setup.site"));
        setItems(all);
        setItemLabelGenerator(Site::name);
        setVisible(all.size() > 1);
        address.ids("site").stream()
                .findFirst()
                .map(sites::get)
                .or(() -> all.stream().findFirst())
                .ifPresent(this::setValue);
        addValueChangeListener(change -> {
            if (isEmpty()) {
                setValue(change.getOldValue());
            } else if (change.isFromClient()) {
                address.set("site", getValue().id());
                changed.run();
            }
        });
    }
}
