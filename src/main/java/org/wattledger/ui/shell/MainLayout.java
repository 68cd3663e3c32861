package org.wattledger.ui.shell;

import static org.wattledger.ui.text.Words.say;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.applayout.AppLayout;
import com.vaadin.flow.component.applayout.DrawerToggle;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.button.ButtonVariant;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Image;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.icon.VaadinIcon;
import com.vaadin.flow.component.menubar.MenuBar;
import com.vaadin.flow.component.menubar.MenuBarVariant;
import com.vaadin.flow.router.AfterNavigationEvent;
import com.vaadin.flow.router.AfterNavigationObserver;
import io.quarkus.arc.All;
import io.quarkus.arc.Unremovable;
import jakarta.enterprise.context.Dependent;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.wattledger.database.Troubles;
import org.wattledger.ui.Assets;
import org.wattledger.ui.part.Actions;
import org.wattledger.ui.part.Notices;
import org.wattledger.ui.part.Status;
import org.wattledger.ui.part.Tone;
import org.wattledger.ui.part.Updates;
import org.wattledger.ui.session.LanguageSwitch;
import org.wattledger.ui.session.Visitor;

/** The top bar, the side menu, and a banner for whatever is wrong with the system itself. */
@Dependent
@Unremovable
public final class MainLayout extends AppLayout implements AfterNavigationObserver {

    private static final Duration PAUSE = Duration.ofSeconds(5);

    private @Nullable String path;

    MainLayout(@All List<TopBarItem> items, Troubles troubles) {
        DrawerToggle toggle = new DrawerToggle();
        toggle.setAriaLabel(say("ui.navigation.menu"));
        Anchor brand = new Anchor("./", new Image(Assets.address(Assets.LOGO), ""), new Span(say("ui.product")));
        brand.addClassName("brand");
        Button appearance = Actions.icon(
                VaadinIcon.ADJUST,
                say("ui.appearance"),
                () -> getElement().executeJs("window.wattledgerSwitchAppearance()"));
        Div bar = new Div(skipLink(), toggle, brand);
        items.stream().filter(item -> Visitor.maySee(item.getClass())).forEach(item -> bar.add(item.build()));
        bar.add(new LanguageSwitch(), appearance, userMenu());
        bar.addClassName("top-bar");
        addToNavbar(bar);
        addToDrawer(new Navigation());

        if (Visitor.user().limited()) {
            Updates.every(this, Duration.ofSeconds(1), new ReachWatch());
        }
        Notices banner = new Notices();
        banner.addClassName("banner");
        getElement().appendChild(banner.getElement());
        LastingTroubles lasting = new LastingTroubles();
        Updates.every(
                this,
                PAUSE,
                () -> banner.show(
                        lasting.of(Visitor.user().limited() ? troubles.forEverybody() : troubles.now()).stream()
                                .map(trouble -> new Status(Tone.BAD, say(trouble)))
                                .toList()));
    }

    /** The layout outlives its views, so the browser would open the next one as far down as the last was scrolled. */
    @Override
    public void afterNavigation(AfterNavigationEvent event) {
        String next = event.getLocation().getPath();
        if (path != null && !path.equals(next)) {
            getElement().executeJs("this.shadowRoot.querySelector('[content]').scrollTo(0, 0)");
        }
        path = next;
    }

    private Button skipLink() {
        Button skip = new Button(
                say("ui.navigation.skip"), click -> getContent().getElement().callJsFunction("focus"));
        skip.addThemeVariants(ButtonVariant.LUMO_PRIMARY);
        skip.addClassName("skip-link");
        return skip;
    }

    private static MenuBar userMenu() {
        MenuBar menu = new MenuBar();
        menu.addThemeVariants(MenuBarVariant.LUMO_TERTIARY, MenuBarVariant.LUMO_DROPDOWN_INDICATORS);
        var items = menu.addItem(Visitor.user().username()).getSubMenu();
        items.addItem(say("ui.account"), click -> UI.getCurrent().navigate("account"));
        items.addItem(say("ui.signOut"), click -> Visitor.signOut());
        return menu;
    }
}
