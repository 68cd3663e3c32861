package org.wattledger.ui.part;

import static org.wattledger.ui.text.Words.say;

import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Nav;
import java.util.Comparator;
import java.util.List;
import org.wattledger.message.Refusal;
import org.wattledger.ui.session.Visitor;

/** Links to the tabs of a page, and below them the tab that the route's {@code :tab} names. */
public final class TabStrip<T> extends Div {

    /** On a phone the tabs scroll sideways. */
    private static final String CENTRE_OPEN_TAB = """
        requestAnimationFrame(() => {
          const tab = this.querySelector('[aria-current=page]');
          if (tab) this.scrollLeft = tab.offsetLeft - (this.clientWidth - tab.offsetWidth) / 2;
        })""";

    private final List<? extends PageTab<T>> all;
    private final String pageAddress;
    private final PageTab<T> open;
    private final Nav links = new Nav();
    private List<? extends PageTab<T>> linked = List.of();

    public TabStrip(List<? extends PageTab<T>> all, T subject, String pageAddress, Address address) {
        this.all = all;
        this.pageAddress = pageAddress;
        List<? extends PageTab<T>> tabs = tabsOf(subject);
        open = tabs.stream()
                .filter(tab -> address.segment("tab")
                        .map(tab.heading().path()::equals)
                        .orElseGet(() -> Visitor.may(tab.heading().lowestRole())))
                .findFirst()
                .orElseThrow(() -> Refusal.notFound("ui.notFound.advice"));
        Visitor.user().require(open.heading().lowestRole());
        addClassName("stack");
        links.addClassName("tabs");
        link(tabs);
        add(links, open.build(subject, address));
    }

    /** Links the tabs that apply by now. The open one stays as it is, since the user may be at work in it. */
    public void update(T subject) {
        List<? extends PageTab<T>> tabs = tabsOf(subject);
        if (!tabs.equals(linked)) {
            link(tabs);
        }
    }

    private List<? extends PageTab<T>> tabsOf(T subject) {
        return all.stream()
                .filter(tab -> Visitor.maySee(tab.getClass()) && tab.appliesTo(subject))
                .sorted(Comparator.comparingInt(tab -> tab.heading().order()))
                .toList();
    }

    private void link(List<? extends PageTab<T>> tabs) {
        linked = tabs;
        links.removeAll();
        links.getElement().executeJs(CENTRE_OPEN_TAB);
        for (PageTab<T> tab : tabs) {
            PageTab.Heading heading = tab.heading();
            if (Visitor.may(heading.lowestRole())) {
                Anchor link = new Anchor(pageAddress + "/" + heading.path(), say(heading.title()));
                link.getElement().setAttribute("aria-current", tab.equals(open) ? "page" : "false");
                links.add(link);
            }
        }
    }
}
