package org.wattledger.testing;

import static io.restassured.RestAssured.given;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.restassured.specification.RequestSpecification;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.apache.commons.io.file.PathUtils;
import org.awaitility.core.ConditionFactory;
import org.wattledger.database.EmbeddedPostgres;

/** For integration tests: the packaged product as a process of its own, with its own data folder and port. */
public final class Product implements AutoCloseable {

    public static final String PASSWORD = "a-long-admin-password";

    /** Where {@code bin/wattledger prepare} leaves it. The processes start without it too, but more slowly. */
    public static final Path CLASS_ARCHIVE = Path.of("target/cache/classes.jsa");

    /** How a command ended, with all that it printed. */
    public record Outcome(int status, String output) {

        public static Outcome of(ProcessBuilder command) throws IOException {
            Process process = command.start();
            process.getOutputStream().close();
            String output = new String(process.getInputStream().readAllBytes(), UTF_8);
            return new Outcome(process.onExit().join().exitValue(), output);
        }
    }

    private final Path folder = newFolder();
    private final int port = freePort();
    private final Map<String, String> environment = new HashMap<>(Map.of("WATTLEDGER_ADMIN_PASSWORD", PASSWORD));
    private List<String> prefix = List.of();
    private Process server;

    /** One that the user nobody can reach too, as PostgreSQL may have to when the tests run as root. */
    public static Path newFolder() {
        try {
            return Files.createTempDirectory(
                    "wattledger-", PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwxr-xr-x")));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static int freePort() {
        try (ServerSocket probe = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return probe.getLocalPort();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Sets a variable for the processes that start from now on. An empty value counts as unset. */
    public Product with(String variable, String value) {
        environment.put(variable, value);
        return this;
    }

    /** Has the processes that start from now on run by another command, which must end by becoming them. */
    public Product within(List<String> command) {
        prefix = command;
        return this;
    }

    /** Runs {@code serve} and waits until it is ready. Its first start finds a database without tables. */
    public Product start(String... options) throws IOException {
        if (!Files.exists(data()) && !environment.containsKey("WATTLEDGER_DB_URL")) {
            BlankDatabase.copyTo(data().resolve(List.of(options).contains("--demo") ? "demo/database" : "database"));
        }
        return startUnaided(options);
    }

    /** As {@link #start}, but the server has to make its own data folder and database. */
    public Product startUnaided(String... options) throws IOException {
        List<String> arguments =
                new ArrayList<>(List.of("serve", "--port", Integer.toString(port), "--data", data().toString()));
        arguments.addAll(List.of(options));
        server = command(arguments)
                .redirectOutput(folder.resolve("server.log").toFile())
                .start();
        await().atMost(Duration.ofMinutes(4))
                .pollInSameThread()
                .until(() -> !server.isAlive() || output().contains("is ready at"));
        assertThat(server.isAlive()).as(output()).isTrue();
        return this;
    }

    /** Runs another command to its end. */
    public Outcome run(String... arguments) throws IOException {
        return Outcome.of(command(List.of(arguments)));
    }

    /** SIGTERM. */
    public void stop() {
        server.destroy();
        server.onExit().orTimeout(3, TimeUnit.MINUTES).join();
    }

    /** SIGKILL, which leaves the embedded database running. */
    public void kill() {
        server.destroyForcibly().onExit().join();
    }

    /** Sends a signal such as STOP or CONT. */
    public void signal(String name) throws IOException {
        new ProcessBuilder("sh", "-c", "kill -" + name + " " + server.pid())
                .start()
                .onExit()
                .join();
    }

    /** The server's exit status, once it has ended by itself. */
    public int awaitExit() {
        return server.onExit().orTimeout(3, TimeUnit.MINUTES).join().exitValue();
    }

    /** SIGKILL for every process of the embedded database. */
    public void killDatabase() throws IOException {
        String pid = Files.readAllLines(data().resolve("database/cluster/postmaster.pid"))
                .get(0);
        ProcessHandle postmaster = ProcessHandle.of(Long.parseLong(pid)).orElseThrow();
        List<ProcessHandle> children = postmaster.children().toList();
        postmaster.destroyForcibly();
        children.forEach(ProcessHandle::destroyForcibly);
    }

    public long pid() {
        return server.pid();
    }

    public Path data() {
        return folder.resolve("data");
    }

    public int port() {
        return port;
    }

    public String url() {
        return "http://127.0.0.1:" + port;
    }

    /** What the server has printed since its last start. */
    public String output() throws IOException {
        return Files.readString(folder.resolve("server.log"));
    }

    /** A request below /api/v1. */
    public RequestSpecification as(String username, String password) {
        return Requests.toApi().baseUri(url()).port(port).auth().preemptive().basic(username, password);
    }

    public RequestSpecification admin() {
        return as("admin", PASSWORD);
    }

    /** Posts as the admin, and returns the new resource’s id. */
    public int create(String route, Map<String, ?> body) {
        return admin().body(body).post(route).then().statusCode(201).extract().path("id");
    }

    public String health() {
        return given().port(port).get(url() + "/q/health/ready").asString();
    }

    @Override
    public void close() throws IOException {
        if (server != null) {
            stop();
        }
        for (Path database : List.of(data().resolve("database"), data().resolve("demo/database"))) {
            if (Files.exists(database.resolve("cluster/postmaster.pid"))) {
                EmbeddedPostgres.start(database).close();
            }
        }
        PathUtils.deleteDirectory(folder);
    }

    private ProcessBuilder command(List<String> arguments) {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin/java").toString(),
                // Most of these processes' time goes into starting, which these options shorten.
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-XX:MetaspaceSize=200m",
                "-XX:ReservedCodeCacheSize=120m",
                "-XX:-UseCodeCacheFlushing",
                "-XX:+UnlockDiagnosticVMOptions",
                "-XX:-BytecodeVerificationRemote",
                "-XX:+IgnoreUnrecognizedVMOptions",
                "-XX:+UseTransparentHugePages",
                // The JVM would warn of a stale archive, or of a system without huge pages.
                "-Xlog:disable",
                "-XX:-PrintWarnings",
                "-Dfile.encoding=UTF-8"));
        if (Files.exists(CLASS_ARCHIVE)) {
            command.add("-XX:SharedArchiveFile=" + CLASS_ARCHIVE);
        }
        command.addAll(List.of(
                "-jar",
                Path.of("target/quarkus-app/quarkus-run.jar").toAbsolutePath().toString()));
        command.addAll(0, prefix);
        command.addAll(arguments);
        ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
        builder.environment().keySet().removeIf(name -> name.startsWith("WATTLEDGER_"));
        builder.environment().putAll(environment);
        return builder;
    }

    /** Waits as long as a process may need on a crowded machine. */
    public static ConditionFactory patiently() {
        return await().atMost(Duration.ofMinutes(3))
                .pollInterval(Pauses.GROWING)
                .pollInSameThread();
    }
}
