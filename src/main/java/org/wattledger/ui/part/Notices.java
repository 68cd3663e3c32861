package org.wattledger.ui.part;

import com.vaadin.flow.component.html.Div;
import java.util.List;

/** Notices that come and go. They are replaced only when they change, so that screen readers say them once. */
public final class Notices extends Div {

    private List<Status> shown = List.of();

    public Notices() {
        addClassName("stack");
        setVisible(false);
    }

    public void show(List<Status> notices) {
        if (!notices.equals(shown)) {
            shown = notices;
            removeAll();
            notices.forEach(notice -> add(new Notice(notice.tone(), notice.text())));
            setVisible(!notices.isEmpty());
        }
    }
}
