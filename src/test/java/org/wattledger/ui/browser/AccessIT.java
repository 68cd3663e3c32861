package org.wattledger.ui.browser;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static io.restassured.RestAssured.given;

import com.microsoft.playwright.Page;
import com.vaadin.flow.router.Route;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Pattern;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.wattledger.access.Role;
import org.wattledger.testing.Product;
import org.wattledger.ui.session.LowestRole;

class AccessIT {

    private static final List<Class<?>> VIEWS = Visit.views();

    @RegisterExtension
    final Visit visit = new Visit();

    private final String username = Visit.unique("user");

    @Test
    void everyViewAsksForASignInAndThenForItsRole() {
        Page page = visit.page();
        Assertions.assertThat(VIEWS).isNotEmpty().allMatch(view -> view.isAnnotationPresent(LowestRole.class));
        page.navigate("/sign-in");
        assertThat(page).hasTitle("Sign in · Wattledger");
        for (Class<?> view : VIEWS) {
            navigateWithinThePage(view);
            assertThat(page).hasURL(Pattern.compile("/sign-in"));
            assertThat(page.locator(".view")).hasCount(0);
        }

        addUser("viewer");
        visit.signIn(username, "/no/such/page");
        assertThat(page).hasTitle("Not found · Wattledger");
        assertThat(page.locator(".navigation")).not().containsText("Users");
        for (Class<?> view : VIEWS) {
            navigateWithinThePage(view);
            Assertions.assertThat(page.title().startsWith("Not allowed"))
                    .as("%s is closed to a viewer", view)
                    .isEqualTo(view.getAnnotation(LowestRole.class).value() != Role.VIEWER);
            Assertions.assertThat(page.title()).doesNotStartWith("Something went wrong");
        }
    }

    private void navigateWithinThePage(Class<?> view) {
        String path = view.getAnnotation(Route.class)
                .value()
                .replaceAll("/:\\w+\\?", "")
                .replaceAll(":\\w+", "1");
        visit.navigateWithinThePage(path);
    }

    @Test
    void aSignInGetsANewSessionAndEndsWithADemotion() {
        Page page = visit.page();
        long id = addUser("admin");
        page.navigate("/users?from=mail");
        visit.submitSignIn(username, "not-the-password");
        assertThat(page.locator("vaadin-login-form")).containsText("Wrong username or password.");
        String anonymousSession = page.context().cookies().get(0).value;
        visit.submitSignIn(username, Product.PASSWORD);
        assertThat(page.locator("h1")).hasText("Users");
        assertThat(page).hasURL(Pattern.compile("/users\\?from=mail$"));
        Assertions.assertThat(page.context().cookies()).singleElement().satisfies(cookie -> {
            Assertions.assertThat(cookie.value).isNotEqualTo(anonymousSession);
            Assertions.assertThat(cookie.httpOnly).isTrue();
        });

        visit.press("Add user");
        visit.field("Username").fill("too-late");
        visit.field("Password").fill(Product.PASSWORD);
        page.waitForFunction("() => !Object.values(window.Vaadin.Flow.clients).some(client => client.isActive?.())");
        visit.api().body(Map.of("role", "viewer")).patch("/users/" + id).then().statusCode(200);
        visit.press("Save");
        assertThat(page).hasTitle("Sign in · Wattledger");
        Assertions.assertThat(visit.api().get("/users").asString()).doesNotContain("too-late");
    }

    @Test
    void aViewerMakesATokenChangesTheirPasswordAndSignsOut() {
        Page page = visit.page();
        addUser("viewer");
        visit.signIn(username, "/tokens");
        visit.press("Add token");
        visit.field("Name").fill("Grafana");
        visit.press("Save");
        String secret = page.locator(".secret").textContent();
        given().header("Authorization", "Bearer " + secret)
                .get(page.url().replace("/tokens", "/api/v1/sites"))
                .then()
                .statusCode(200);

        page.navigate("/account");
        visit.press("Change password");
        visit.field("Present password").fill(Product.PASSWORD);
        visit.field("New password").fill("another-long-password");
        visit.field("New password again").fill("another-long-password");
        visit.press("Save");
        assertThat(page.locator(".notice.good")).containsText("Your password is changed");

        Page otherTab = page.waitForPopup(() -> page.evaluate("void window.open('/tokens')"));
        assertThat(otherTab.locator(".view")).containsText("Grafana");
        page.locator(".top-bar").getByText(username).click();
        page.getByText("Sign out").click();
        assertThat(page).hasTitle("Sign in · Wattledger");
        assertThat(otherTab).hasTitle("Sign in · Wattledger");
        otherTab.close();
        page.navigate("/account");
        visit.submitSignIn(username, "another-long-password");
        assertThat(page.locator("h1")).hasText("Your account");
    }

    @Test
    void requestsThatMeetTheEndOfTheirSessionTogetherAllGetAnAnswerThatLeadsOn() {
        Page page = visit.page();
        long id = addUser("viewer");
        visit.signIn(username, "/account");
        var session = page.context().cookies().get(0);
        URI address = URI.create(page.url());
        page.navigate("about:blank");
        visit.api().delete("/users/" + id).then().statusCode(204);

        HttpClient client = HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .followRedirects(HttpClient.Redirect.NORMAL)
                .build();
        var answers = Collections.nCopies(8, List.of("/account", "/?v-r=init&location=account")).stream()
                .flatMap(List::stream)
                .map(path -> HttpRequest.newBuilder(address.resolve(path))
                        .header("Cookie", session.name + "=" + session.value)
                        .build())
                .map(request -> client.sendAsync(request, HttpResponse.BodyHandlers.ofString()))
                .toList();

        Assertions.assertThat(answers).map(CompletableFuture::join).allSatisfy(answer -> {
            Assertions.assertThat(answer.statusCode()).isEqualTo(200);
            Assertions.assertThat(answer.body())
                    .containsIgnoringCase(answer.uri().getQuery() == null ? "<!doctype html>" : "appConfig");
        });
        page.navigate("/account");
        assertThat(page).hasTitle("Sign in · Wattledger");
    }

    private long addUser(String role) {
        return visit.create("/users", Map.of("username", username, "password", Product.PASSWORD, "role", role));
    }
}
