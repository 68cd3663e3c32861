package org.wattledger.ui.browser;

import static io.restassured.RestAssured.given;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.hamcrest.Matchers.endsWith;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.Cookie;
import com.microsoft.playwright.options.SameSiteAttribute;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.wattledger.testing.Certificates;
import org.wattledger.testing.MockProvider;
import org.wattledger.testing.Product;

class SecurityIT {

    @RegisterExtension
    final Visit visit = new Visit();

    @Test
    void theApiPageWorksUnderTheSecurityHeadersAndPlainHttpStaysPlain() {
        Map<String, String> headers = visit.page().navigate("/q/swagger-ui/").headers();
        visit.page().locator("[data-tag=Integrations]").waitFor();

        assertThat(headers)
                .containsEntry("x-content-type-options", "nosniff")
                .doesNotContainKey("strict-transport-security");
        assertThat(headers.get("content-security-policy")).contains("default-src 'self'", "frame-ancestors 'none'");
        visit.api()
                .basePath("")
                .header("X-Forwarded-Proto", "https")
                .get("/sign-in")
                .then()
                .header("X-Frame-Options", "DENY")
                .header("Set-Cookie", endsWith("SameSite=Lax"));
    }

    /** One start of the server for all three, since a start is slow. */
    @Test
    void aServerWithTlsAProxyAndAProvider(@TempDir Path folder) throws IOException {
        Certificates files = Certificates.make(folder, "server, 1");
        try (MockProvider provider = new MockProvider();
                Product product = new Product()) {
            String url = "https://127.0.0.1:" + product.port();
            provider.environment(url).forEach(product::with);
            product.with("WATTLEDGER_TLS_CERT", files.certificate().toString())
                    .with("WATTLEDGER_TLS_KEY", files.key().toString())
                    .with("WATTLEDGER_TRUSTED_PROXIES", "10.0.0.0/33");
            Product.Outcome refused = product.run(
                    "serve",
                    "--port",
                    Integer.toString(product.port()),
                    "--data",
                    product.data().toString());
            assertThat(refused.status()).isEqualTo(1);
            assertThat(refused.output()).hasLineCount(1).startsWith("wattledger: WATTLEDGER_TRUSTED_PROXIES: ");

            product.with("WATTLEDGER_TRUSTED_PROXIES", "127.0.0.1").start();
            assertThat(product.output()).contains("is ready at " + url + "\n");
            throttlesByTheForwardedAddress(url);
            try (Page page = visit.page()
                    .context()
                    .browser()
                    .newPage(new Browser.NewPageOptions().setBaseURL(url).setIgnoreHTTPSErrors(true))) {
                page.setDefaultTimeout(Stage.PATIENCE_MS);
                signsInThroughTheProvider(page, provider);
            }
        }
    }

    private static void throttlesByTheForwardedAddress(String url) {
        int[] tries = {0};
        await().pollInterval(Duration.ofMillis(1))
                .atMost(Duration.ofSeconds(60))
                .until(() -> status(url, "a-wrong-password", "198.51.100." + ++tries[0] % 250 + ", 192.0.2.1") == 429);
        assertThat(tries[0]).isLessThan(50);
        assertThat(status(url, Product.PASSWORD, "192.0.2.2")).isEqualTo(200);
    }

    private static int status(String url, String password, String forwardedFor) {
        return given().relaxedHTTPSValidation()
                .auth()
                .preemptive()
                .basic("admin", password)
                .header("X-Forwarded-For", forwardedFor)
                .get(url + "/api/v1/sites")
                .statusCode();
    }

    private static void signsInThroughTheProvider(Page page, MockProvider provider) {
        provider.claims.putAll(Map.of("preferred_username", "Admin", "groups", List.of("staff")));
        page.navigate("/account");
        page.getByText("Use single sign-on").click();
        page.getByText("There is already another user named “Admin”").waitFor();

        provider.claims.put("preferred_username", "operator");
        page.navigate("/account");
        page.getByText("Use single sign-on").click();
        page.locator("h1").getByText("Your account").waitFor();
        assertThat(page.locator(".view").innerText()).contains("operator", "Viewer");
        Cookie session = page.context().cookies().stream()
                .filter(cookie -> cookie.name.equals("JSESSIONID"))
                .findAny()
                .orElseThrow();
        assertThat(List.<Object>of(session.secure, session.httpOnly, session.sameSite))
                .containsExactly(true, true, SameSiteAttribute.LAX);
    }
}
