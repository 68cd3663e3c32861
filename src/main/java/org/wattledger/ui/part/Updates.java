package org.wattledger.ui.part;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.server.VaadinSession;
import com.vaadin.flow.server.communication.PushConnection;
import io.quarkus.arc.Arc;
import io.quarkus.arc.ManagedContext;
import io.quarkus.logging.Log;
import io.smallrye.mutiny.infrastructure.Infrastructure;
import java.time.Duration;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.wattledger.audit.Actor;
import org.wattledger.thread.Daemon;
import org.wattledger.ui.session.Visitor;

/** Changes that the server pushes to a page by itself. They stop when their component leaves the page. */
public final class Updates {

    private static final ScheduledExecutorService THREADS =
            Executors.newScheduledThreadPool(4, Daemon.factory("page-updates"));

    private Updates() {}

    /** Runs {@code update} at once, and then again after each pause. */
    public static void every(Component owner, Duration pause, Runnable update) {
        update.run();
        owner.addAttachListener(attach -> start(owner, attach.getUI(), pause, update));
        owner.getUI().ifPresent(ui -> start(owner, ui, pause, update));
    }

    /**
     * Runs slow work without holding up the page. {@code then} runs on the page when the work has ended; its argument
     * gives the result, or throws what the work threw.
     */
    public static <T> void inBackground(Component owner, Supplier<T> work, Consumer<Supplier<T>> then) {
        UI ui = UI.getCurrent();
        VaadinSession session = ui.getSession();
        Actor actor = new Actor(Visitor.user().username(), Actor.Via.BROWSER);
        Infrastructure.getDefaultWorkerPool().execute(() -> {
            Supplier<T> outcome = outcomeOf(() -> actor.call(work));
            Future<Void> unused = session.access(() -> {
                if (owner.isAttached()) {
                    ui.accessSynchronously(() -> then.accept(outcome));
                }
            });
        });
    }

    private static <T> Supplier<T> outcomeOf(Supplier<T> work) {
        try {
            T result = work.get();
            return () -> result;
        } catch (RuntimeException failure) {
            return () -> {
                throw failure;
            };
        }
    }

    private static void start(Component owner, UI ui, Duration pause, Runnable update) {
        VaadinSession session = ui.getSession();
        Future<?> ticks = THREADS.scheduleWithFixedDelay(
                () -> tick(owner, ui, session, update), pause.toMillis(), pause.toMillis(), TimeUnit.MILLISECONDS);
        owner.addDetachListener(detach -> {
            ticks.cancel(false);
            detach.unregisterListener();
        });
    }

    /** A session that is busy skips its turn, so that it holds up no other. */
    private static void tick(Component owner, UI ui, VaadinSession session, Runnable update) {
        if (!session.getLockInstance().tryLock()) {
            return;
        }
        ManagedContext request = Arc.container().requestContext();
        try {
            request.activate();
            PushConnection connection = ui.getInternals().getPushConnection();
            if (owner.isAttached() && connection != null && connection.isConnected()) {
                ui.accessSynchronously(() -> {
                    if (Visitor.signedIn()) {
                        update.run();
                    } else {
                        ui.getPage().reload();
                        ui.close();
                    }
                });
            }
        } catch (RuntimeException e) {
            Log.warn("Could not update a page", e);
        } finally {
            session.unlock();
            request.terminate();
        }
    }
}
