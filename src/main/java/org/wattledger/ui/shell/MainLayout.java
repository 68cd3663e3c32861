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
import io.quarkus.arc.All;
import io.quarkus.arc.Unremovable;
import jakarta.enterprise.context.Dependent;
import java.util.List;
import org.wattledger.ui.Assets;
import org.wattledger.ui.part.Actions;
import org.wattledger.ui.session.Visitor;

/** The top bar and the side menu. */
@Dependent
@Unremovable
public final class MainLayout extends AppLayout {

    MainLayout(@All List<TopBarItem> items) {
        DrawerToggle toggle = new DrawerToggle();
        toggle.setAriaLabel(say("ui.navigation.menu"));
        Anchor brand = new Anchor("./", new Image(Assets.address(Assets.LOGO), ""), new Span(say("ui.product")));
        brand.addClassName("brand");
        Button appearance = Actions.icon(
                VaadinIcon.ADJUST,
                say("ui.appearance"),
                () -> getElement().executeJs("window.wattledgerSwitchAppearance()"));
        Div bar = new Div(skipLink(), toggle, brand);
        items.forEach(item -> bar.add(item.build()));
        bar.add(appearance, userMenu());
        bar.addClassName("top-bar");
        addToNavbar(bar);
        addToDrawer(new Navigation());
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
