package org.wattledger.ui.browser;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.Page;
import com.vaadin.flow.router.Route;
import java.util.List;
import java.util.Map;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.wattledger.reach.Scoped;
import org.wattledger.testing.Product;
import org.wattledger.testing.Tenancy;
import org.wattledger.testing.Tenancy.Owner;
import org.wattledger.testing.Tenancy.Person;

/** Walks all views and tabs, so that a new one which is open to limited users is looked through too. */
class ReachIT {
    private static final List<Class<?>> VIEWS = Visit.views();

    /** All that the page holds: its markup, what its charts draw, and what its pickers offer once they are opened. */
    private static final String CONTENTS = """
            async () => {
              const settled = async () => {
                do {
                  await new Promise(done => setTimeout(done, 15));
                } while (Object.values(window.Vaadin.Flow.clients).some(client => client.isActive?.()));
              };
              await settled();
              const parts = [];
              for (const box of document.querySelectorAll('vaadin-combo-box, vaadin-multi-select-combo-box')) {
                if (box.checkVisibility()) {
                  box.opened = true;
                  await settled();
                  parts.push(JSON.stringify(box.filteredItems));
                  box.opened = false;
                }
              }
              document.querySelectorAll('wattledger-chart').forEach(chart => parts.push(chart.spec));
              return document.title + document.body.innerHTML + parts.join();
            }
            """;

    @RegisterExtension
    final Visit visit = new Visit();

    @Test
    void limitedUsersSeeTheirOwnAndNothingElseInEveryViewAndTab() {
        Tenancy world = new Tenancy(visit::api);
        try {
            asTenant(world);
            asCaretaker(world);
        } finally {
            for (long rule : world.ids("alarm-rules", List.of(Owner.values()))) {
                world.send("DELETE", "/alarm-rules/" + rule, "");
            }
        }
    }

    private void asTenant(Tenancy world) {
        Page page = visit.page();
        Person tenant = world.tenant;
        visit.signIn(tenant.username(), "/");
        assertThat(page.locator(".view")).containsText("Own flat");
        assertThat(page.locator(".alarm-badge")).hasText("1 alarm");
        walk(world, tenant);
        for (String tab : List.of("log", "details")) {
            open(tenant, "meters/" + world.polled + "/" + tab);
        }
        open(tenant, "meters/" + world.shop + "/bill");
        visit.follow("April 2026");
        assertThat(visit.figure("Total")).hasText("€400.00");
        Assertions.assertThat(contents(tenant)).doesNotContain("1,800");

        open(tenant, "alarm-rules");
        visit.press("Add rule");
        visit.dialog().waitFor();
        Assertions.assertThat(contents(tenant)).contains("Own channel");
        visit.submit("Cancel");

        world.send("PATCH", "/users/" + tenant.id(), "{'meterIds': [" + world.shop + "]}");
        assertThat(page).hasTitle("Sign in · Wattledger");
    }

    private void asCaretaker(Tenancy world) {
        Person caretaker = world.caretaker;
        visit.signIn(caretaker.username(), "/meters");
        assertThat(visit.page().locator(".view")).containsText("Neighbour main");
        walk(world, caretaker);

        open(caretaker, "meters/" + world.neighbour + "/details");
        world.send(
                "PATCH",
                "/meters/" + world.neighbour,
                "{'parentId': null, 'siteId': " + world.id("sites", Owner.ABROAD) + "}");
        assertThat(visit.page()).hasTitle("Not found · Wattledger");
    }

    private void walk(Tenancy world, Person person) {
        String april = "?period=2026-04&meter=" + world.flat;
        for (Class<?> view : VIEWS) {
            String route = view.getAnnotation(Route.class).value().replaceAll("/:\\w+\\?", "");
            String collection = route.replaceAll("/.*", "");
            Scoped scoped = view.getAnnotation(Scoped.class);
            if (scoped == null || (scoped.needsWholeSite() && person.equals(world.tenant))) {
                Assertions.assertThat(open(person, route.replaceAll(":\\w+", "1")))
                        .as(route)
                        .startsWith("Not allowed");
            } else if (route.contains(":id")) {
                shown(person, route.replace(":id", Long.toString(world.id(collection, Owner.OWN))) + april);
                for (long id : world.foreign(collection, person)) {
                    Assertions.assertThat(open(person, route.replace(":id", Long.toString(id)) + april))
                            .as(route)
                            .startsWith("Not found");
                }
            } else {
                shown(person, route + april + (route.equals("tariff-editor") ? "&tariff=" + world.ownTariff : ""));
            }
        }

        shown(person, "meters/" + world.flat);
        List<String> tabs = visit.page().locator(".tabs a").all().stream()
                .map(link -> link.getAttribute("href"))
                .toList();
        Assertions.assertThat(tabs).hasSizeGreaterThan(7);
        tabs.forEach(tab -> shown(person, tab + april));
        shown(person, "meters/" + world.sum + "/details");
        shown(person, "tariffs/" + world.sharedTariff);
        open(person, "energy?period=2026-04&meters=" + world.abroad + "," + world.neighbour);
        Assertions.assertThat(open(person, "data-quality?site=" + world.id("sites", Owner.ABROAD)))
                .startsWith("Not found");
    }

    @Test
    void anAdminLimitsAUser() {
        String username = Visit.unique("tenant");
        String name = Visit.unique("Workshop");
        long site = visit.create("/sites", Map.of("name", Visit.unique("Yard"), "timeZone", "UTC"));
        long meter = visit.create("/meters", Map.of("name", name, "siteId", site));
        visit.signInAsAdmin("/users");
        visit.press("Add user");
        visit.field("Username").fill(username);
        visit.field("Password").fill(Product.PASSWORD);
        visit.select("Everything", "Only some sites or meters");
        visit.search("Single meters", name);
        assertThat(visit.dialog().locator("vaadin-multi-select-combo-box-chip").getByText(name))
                .isVisible();
        visit.field("Single meters").press("Tab");
        visit.submit("Save");

        var user = visit.api().get("/users").jsonPath().setRootPath("items.find { it.username == '" + username + "' }");
        Assertions.assertThat(user.getList("meterIds", Long.class)).containsExactly(meter);
        Assertions.assertThat(user.getList("siteIds")).isEmpty();
    }

    private void shown(Person person, String address) {
        Assertions.assertThat(open(person, address)).as(address).doesNotStartWith("Not ");
    }

    /** Answers the title. */
    private String open(Person person, String address) {
        Page page = visit.page();
        visit.navigateWithinThePage(address);
        contents(person);
        Assertions.assertThat(page.title()).as(address).doesNotStartWith("Something went wrong");
        return page.title();
    }

    private String contents(Person person) {
        String contents = (String) visit.page().evaluate(CONTENTS);
        Assertions.assertThat(person.secrets()
                        .matcher(contents)
                        .results()
                        .map(found -> contents.substring(
                                Math.max(0, found.start() - 80), Math.min(contents.length(), found.end() + 20))))
                .as("%s at %s", person.username(), visit.page().url())
                .isEmpty();
        return contents;
    }
}
