package org.wattledger.testing;

import groovy.lang.DelegatingMetaClass;
import groovy.lang.GroovyShell;
import groovy.lang.GroovySystem;
import groovy.lang.MetaClass;
import groovy.lang.MetaClassRegistry;
import io.restassured.RestAssured;
import io.restassured.config.FailureConfig;
import io.restassured.config.LogConfig;
import io.restassured.http.ContentType;
import io.restassured.specification.RequestSpecification;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.codehaus.groovy.runtime.InvokerHelper;

/** REST Assured without two habits that cost more than the server's own work. */
final class Requests {

    /** Quarkus has every request and answer formatted, in case a check fails. This prints the answer when one does. */
    private static final FailureConfig PRINT_FAILURES = new FailureConfig()
            .failureListeners((request, expected, answer) -> System.out.println(
                    "Failed check of %s: %.2000s".formatted(answer.statusLine(), answer.asString())));

    static {
        MetaClassRegistry registry = GroovySystem.getMetaClassRegistry();
        registry.setMetaClass(GroovyShell.class, new CompilingOnce(registry.getMetaClass(GroovyShell.class)));
    }

    private Requests() {}

    /** In JSON, below /api/v1. */
    static RequestSpecification toApi() {
        return RestAssured.given()
                .config(RestAssured.config().logConfig(new LogConfig()).failureConfig(PRINT_FAILURES))
                .basePath("/api/v1")
                .contentType(ContentType.JSON);
    }

    /** A JSON path is a Groovy script, which REST Assured would compile again at each use. */
    private static final class CompilingOnce extends DelegatingMetaClass {

        private final GroovyShell compiler = new GroovyShell();
        private final Map<String, Class<?>> scripts = new ConcurrentHashMap<>();

        CompilingOnce(MetaClass usual) {
            super(usual);
        }

        @Override
        public Object invokeMethod(Object shell, String method, Object[] arguments) {
            if (method.equals("evaluate") && arguments.length == 1 && arguments[0] instanceof CharSequence path) {
                Class<?> script = scripts.computeIfAbsent(
                        path.toString(), text -> compiler.parse(text).getClass());
                return InvokerHelper.createScript(script, ((GroovyShell) shell).getContext())
                        .run();
            }
            return super.invokeMethod(shell, method, arguments);
        }
    }
}
