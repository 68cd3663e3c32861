package org.wattledger.ui.shell;

import static org.wattledger.ui.text.Words.say;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.icon.VaadinIcon;
import com.vaadin.flow.component.sidenav.SideNav;
import com.vaadin.flow.component.sidenav.SideNavItem;
import com.vaadin.flow.router.RouteConfiguration;
import com.vaadin.flow.router.RouteData;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.Map;
import org.wattledger.ui.session.Visitor;
import org.wattledger.ui.shell.InNavigation.Section;

/** The side menu, gathered from the views that are {@link InNavigation}. */
final class Navigation extends Div {

    Navigation() {
        addClassName("navigation");
        Map<Section, SideNav> sections = new EnumMap<>(Section.class);
        RouteConfiguration.forApplicationScope().getAvailableRoutes().stream()
                .filter(route -> route.getNavigationTarget().isAnnotationPresent(InNavigation.class))
                .filter(route -> Visitor.mayEnter(route.getNavigationTarget()))
                .sorted(Comparator.comparingInt(route -> entry(route).order()))
                .forEach(route -> sections.computeIfAbsent(entry(route).section(), Navigation::section)
                        .addItem(item(route)));

        SideNavItem api = new SideNavItem(say("ui.navigation.api"), "q/swagger-ui", VaadinIcon.CODE.create());
        api.setRouterIgnore(true);
        api.setOpenInNewBrowserTab(true);
        sections.computeIfAbsent(Section.ACCESS, Navigation::section).addItem(api);
        sections.values().forEach(this::add);
    }

    private static InNavigation entry(RouteData route) {
        return route.getNavigationTarget().getAnnotation(InNavigation.class);
    }

    private static SideNavItem item(RouteData route) {
        InNavigation entry = entry(route);
        SideNavItem item = new SideNavItem(
                say(entry.label()), route.getNavigationTarget(), entry.icon().create());
        item.setMatchNested(!route.getTemplate().isEmpty());
        return item;
    }

    private static SideNav section(Section section) {
        return new SideNav(say(
                switch (section) {
                    case MONITOR -> "ui.navigation.monitor";
                    case SET_UP -> "ui.navigation.setUp";
                    case ACCESS -> "ui.navigation.access";
                }));
    }
}
