package org.wattledger.ui.browser;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import com.microsoft.playwright.options.Cookie;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.wattledger.testing.Product;

/** The server and the browser. They start for the first test that needs them, and stop after the last. */
final class Stage implements AutoCloseable {

    /** Long enough for a crowded CI machine. Set it lower to see a failure sooner. */
    static final double PATIENCE_MS = Double.parseDouble(System.getenv().getOrDefault("BROWSER_PATIENCE_MS", "60000"));

    final Product product = new Product();
    final Browser browser;
    List<Cookie> adminSession = List.of();
    private final Playwright playwright;

    Stage() {
        playwright = Playwright.create(
                new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")));
        browser = playwright
                .chromium()
                .launch(new BrowserType.LaunchOptions()
                        .setExecutablePath(chromium())
                        .setArgs(List.of(
                                "--disable-gpu",
                                "--disable-background-networking",
                                "--disable-component-update",
                                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1")));
        PlaywrightAssertions.setDefaultAssertionTimeout(PATIENCE_MS);
        try {
            product.start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The headless shell comes first: it draws no window around each page, which saves much CPU. */
    private static Path chromium() {
        return Stream.of("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome")
                .flatMap(name -> Stream.of(System.getenv("PATH").split(File.pathSeparator))
                        .map(folder -> Path.of(folder, name)))
                .filter(Files::isExecutable)
                .findFirst()
                .orElseThrow(() -> new IllegalStateException("The browser tests need chromium on the PATH."));
    }

    @Override
    public void close() throws IOException {
        try (product) {
            playwright.close();
        }
    }
}
