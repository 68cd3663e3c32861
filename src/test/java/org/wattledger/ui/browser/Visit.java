package org.wattledger.ui.browser;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.ColorScheme;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.vaadin.flow.router.Route;
import io.restassured.path.json.JsonPath;
import io.restassured.specification.RequestSpecification;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.wattledger.modbus.Endpoint;
import org.wattledger.modbus.ModbusServer;
import org.wattledger.testing.Product;
import org.wattledger.ui.session.SignInView;

/**
 * A fresh browser context for each test, as a field with {@code @RegisterExtension}. The test fails on any console
 * error, script alert or request to another server. A failed test leaves a screenshot under {@code target/screenshots}.
 */
public final class Visit implements BeforeEachCallback, AfterEachCallback {

    /** A name that must stay text wherever it is shown. */
    public static final String MARKUP = "<img src=x onerror=alert(1)>";

    private static final AtomicInteger NAMES = new AtomicInteger();

    private final List<String> complaints = new CopyOnWriteArrayList<>();
    private Stage stage;
    private Product product;
    private Page page;

    @Override
    public void beforeEach(ExtensionContext context) {
        stage = context.getRoot()
                .getStore(ExtensionContext.Namespace.GLOBAL)
                .computeIfAbsent(Stage.class, key -> new Stage(), Stage.class);
        product = stage.product;
        open(desktop());
    }

    private static Browser.NewPageOptions desktop() {
        return new Browser.NewPageOptions().setLocale("en-GB").setViewportSize(1360, 900);
    }

    /** Goes on with a server that has never run before, and stops it after the test. That costs a process start. */
    void onEmptySystem() throws IOException {
        product = new Product();
        product.start();
        reopen(desktop());
    }

    /** Goes on in a new browser context, signed out: a dark phone with that locale. */
    public void onDarkPhone(String locale) {
        reopen(new Browser.NewPageOptions()
                .setLocale(locale)
                .setColorScheme(ColorScheme.DARK)
                .setViewportSize(390, 844));
    }

    /** Goes on in a new browser context, signed out. */
    public void reopen(Browser.NewPageOptions options) {
        page.close();
        open(options);
    }

    private void open(Browser.NewPageOptions options) {
        page = stage.browser.newPage(options.setBaseURL(product.url()).setTimezoneId("America/New_York"));
        page.setDefaultTimeout(Stage.PATIENCE_MS);
        page.onPageError(complaints::add);
        page.onConsoleMessage(message -> {
            if (message.type().equals("error")) {
                complaints.add(message.text() + " at " + message.location());
            }
        });
        page.onDialog(dialog -> {
            complaints.add("A script opened a dialog: " + dialog.message());
            dialog.dismiss();
        });
        page.onRequest(request -> {
            if (request.url().startsWith("http") && !request.url().startsWith(product.url())) {
                complaints.add("A request left the server: " + request.url());
            }
        });
    }

    @Override
    public void afterEach(ExtensionContext context) throws Exception {
        try {
            if (context.getExecutionException().isPresent()) {
                String name = context.getRequiredTestMethod().getName();
                page.screenshot(new Page.ScreenshotOptions().setPath(Path.of("target/screenshots", name + ".png")));
                System.out.println(product.output());
            }
            page.close();
        } finally {
            if (!product.equals(stage.product)) {
                product.close();
            }
        }
        assertThat(complaints).isEmpty();
    }

    public Page page() {
        return page;
    }

    /** A request below /api/v1, as the admin. */
    public RequestSpecification api() {
        return product.admin();
    }

    /** Creates something over the API, and returns its id. */
    public long create(String path, Map<String, ?> body) {
        return api().body(body)
                .post(path)
                .then()
                .statusCode(201)
                .extract()
                .jsonPath()
                .getLong("id");
    }

    /** A UPM209 named {@link #MARKUP}, at unit 1 of a new bus to that server, in a new site. Answers its id. */
    long createUpm209(ModbusServer server) {
        long site = create("/sites", Map.of("name", unique("Plant"), "timeZone", "Europe/Rome"));
        int port = ((Endpoint.Network) server.endpoint()).port();
        long bus = create(
                "/buses",
                Map.of(
                        "name",
                        unique("Gateway"),
                        "siteId",
                        site,
                        "transport",
                        "tcp",
                        "host",
                        "127.0.0.1",
                        "port",
                        port,
                        "timeoutMs",
                        10_000));
        return create(
                "/meters",
                Map.of("name", MARKUP, "siteId", site, "busId", bus, "unitId", 1, "profile", "algodue-upm209"));
    }

    /** So that the shared server does not go on polling a meter that is gone. */
    void pauseBusOf(long meter) {
        int bus = api().get("/meters/" + meter).path("busId");
        api().body(Map.of("enabled", false)).patch("/buses/" + bus).then().statusCode(200);
    }

    /** The tests share a database, so each makes things under names of its own. */
    public static String unique(String name) {
        return name + "-" + NAMES.incrementAndGet();
    }

    /** Goes on in an earlier test's session while that holds, which saves loading a page. */
    public void signInAsAdmin(String address) {
        boolean shared = product.equals(stage.product);
        if (shared && page.url().equals("about:blank")) {
            page.context().addCookies(stage.adminSession);
        }
        page.navigate(address);
        page.locator(".view, .sign-in").waitFor();
        if (page.locator(".sign-in").isVisible()) {
            submitSignIn("admin", Product.PASSWORD);
            page.locator(".view").waitFor();
            if (shared) {
                stage.adminSession = page.context().cookies().stream()
                        .filter(cookie -> cookie.name.equals("JSESSIONID"))
                        .toList();
            }
        }
    }

    /** Asks for the address, and signs in on the way with {@link Product#PASSWORD}. */
    public void signIn(String username, String address) {
        page.navigate(address);
        submitSignIn(username, Product.PASSWORD);
        page.locator(".view").waitFor();
    }

    public void submitSignIn(String username, String password) {
        page.locator("input[name=username]").fill(username);
        page.locator("input[name=password]").fill(password);
        page.locator("vaadin-login-form vaadin-button[slot=submit]").click();
    }

    /** All but the sign-in page. */
    static List<Class<?>> views() {
        return new ClassFileImporter()
                .withImportOption(new ImportOption.DoNotIncludeTests()).importPackages("org.wattledger.ui").stream()
                        .filter(type -> type.isAnnotatedWith(Route.class) && !type.isEquivalentTo(SignInView.class))
                        .<Class<?>>map(type -> type.reflect())
                        .toList();
    }

    /** As a link does, which is much quicker than loading the page anew. */
    void navigateWithinThePage(String path) {
        page.evaluate(
                "path => { document.title = 'waiting'; window.dispatchEvent(new CustomEvent("
                        + "'vaadin-navigate', {detail: {url: path, callback: true}})); }",
                path);
        PlaywrightAssertions.assertThat(page).not().hasTitle("waiting");
    }

    /** Follows an entry of the side menu. */
    public void goTo(String entry) {
        page.locator(".navigation")
                .getByRole(
                        AriaRole.LINK,
                        new Locator.GetByRoleOptions().setName(entry).setExact(true))
                .click();
        page.locator("h1").getByText(entry).waitFor();
    }

    /** Of several buttons with that name, the last, which is the one in an open dialog. */
    public void press(String name) {
        page.getByRole(
                        AriaRole.BUTTON,
                        new Page.GetByRoleOptions().setName(name).setExact(true))
                .last()
                .click();
    }

    public void follow(String name) {
        page.locator(".view")
                .getByRole(
                        AriaRole.LINK,
                        new Locator.GetByRoleOptions().setName(name).setExact(true))
                .click();
    }

    public Locator dialog() {
        return page.locator("vaadin-dialog-overlay[opened]");
    }

    /** Presses a dialog's button, and waits until that dialog has closed. */
    public void submit(String button) {
        var open = dialog().elementHandle();
        press(button);
        page.waitForFunction("dialog => !dialog.isConnected", open);
    }

    /** The input with that label. */
    public Locator field(String label) {
        return page.getByLabel(label, new Page.GetByLabelOptions().setExact(true))
                .and(page.locator("input:visible"));
    }

    /** Picks from a field that searches as one types. */
    public void search(String label, String item) {
        field(label).fill(item);
        page.locator("vaadin-combo-box-overlay[opened], vaadin-multi-select-combo-box-overlay[opened]")
                .getByRole(AriaRole.OPTION)
                .filter(new Locator.FilterOptions().setHasText(item))
                .first()
                .click();
    }

    /** Picks from a drop-down list, found by its label or its present value. */
    public void select(String labelOrValue, String item) {
        page.locator("vaadin-select:visible")
                .filter(new Locator.FilterOptions().setHasText(labelOrValue))
                .last()
                .locator("vaadin-select-value-button")
                .click();
        page.locator("vaadin-select-overlay[opened]")
                .getByText(item, new Locator.GetByTextOptions().setExact(true))
                .click();
    }

    /** The large number under that label. */
    public Locator figure(String label) {
        return page.locator(".figure:visible")
                .filter(new Locator.FilterOptions()
                        .setHas(page.getByText(label, new Page.GetByTextOptions().setExact(true))))
                .locator(".value");
    }

    /** The chart of that kind, once it is drawn. */
    public Locator chart(String kind) {
        Locator chart = page.locator("wattledger-chart[kind=" + kind + "]").first();
        chart.locator("canvas").first().waitFor();
        return chart;
    }

    /** What the server has given that chart to draw. */
    public JsonPath plot(String kind) {
        return JsonPath.from((String) chart(kind).evaluate("chart => chart.spec"));
    }
}
