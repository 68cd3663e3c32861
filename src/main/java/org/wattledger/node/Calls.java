package org.wattledger.node;

import io.quarkus.logging.Log;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.wattledger.message.Refusal;
import org.wattledger.thread.Daemon;

/** Asks another node for what only it has, such as a bus or a running job. A question is put once, and never repeated. */
@Singleton
public final class Calls {

    /** A kind of question, with the types of what is asked and answered. Both travel as JSON. */
    public record Kind<Q, A>(String name, Class<Q> question, Class<A> answer) {}

    /** Enough for a question that is answered from memory. */
    public static final Duration BRIEF = Duration.ofSeconds(5);

    private record Question(UUID id, String from, int session, String kind, String body) {}

    private record Asked(String node, BlockingQueue<Answer> box) {}

    private record Answer(UUID id, @Nullable String body) {}

    private static final Topic<Question> QUESTION = new Topic<>("question", Question.class);
    private static final Topic<Answer> ANSWER = new Topic<>("answer", Answer.class);

    private final Nodes nodes;
    private final News news;
    private final Map<String, Function<String, String>> answerers = new ConcurrentHashMap<>();
    private final Map<UUID, Asked> waiting = new ConcurrentHashMap<>();
    private final ExecutorService threads = Executors.newCachedThreadPool(Daemon.factory("node-call"));

    Calls(Nodes nodes, News news) {
        this.nodes = nodes;
        this.news = news;
        news.listen(QUESTION, question -> threads.execute(() -> answer(question)), () -> {});
        news.listen(ANSWER, this::answered, () -> {});
        news.listen(News.WAS_DEAF, this::giveUpOn, () -> {});
    }

    /** Each question gets a thread of its own, after all news that was told before it has been heard. */
    public <Q, A> void answer(Kind<Q, A> kind, Function<Q, A> answerer) {
        answerers.put(kind.name(), body -> Json.write(answerer.apply(Json.read(body, kind.question()))));
    }

    /** Refuses as unavailable when the node leaves or does not answer. It may have acted all the same. */
    public <Q, A> A ask(String node, Kind<Q, A> kind, Q question, Duration patience) {
        UUID id = UUID.randomUUID();
        BlockingQueue<Answer> box = new ArrayBlockingQueue<>(1);
        waiting.put(id, new Asked(node, box));
        try {
            int session = nodes.session(node);
            int own = nodes.session(nodes.name());
            news.sendNow(node, QUESTION, new Question(id, nodes.name(), session, kind.name(), Json.write(question)));
            long deadline = System.nanoTime() + patience.toNanos();
            Answer answer = null;
            while (answer == null
                    && session != 0
                    && nodes.session(node) == session
                    && nodes.session(nodes.name()) == own
                    && System.nanoTime() - deadline < 0) {
                answer = box.poll(200, TimeUnit.MILLISECONDS);
            }
            String body = answer == null ? null : answer.body();
            if (body != null) {
                return Json.read(body, kind.answer());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            waiting.remove(id);
        }
        throw Refusal.unavailable("node.silent", node);
    }

    private void answered(Answer answer) {
        Asked asked = waiting.remove(answer.id());
        if (asked != null) {
            asked.box().add(answer);
        }
    }

    /** The question or its answer may have come while one of the two did not listen. */
    private void giveUpOn(String deaf) {
        waiting.forEach((id, asked) -> {
            if (deaf.equals(asked.node()) || deaf.equals(nodes.name())) {
                answered(new Answer(id, null));
            }
        });
    }

    /** A node that was frozen finds old questions waiting, and must not write to a meter for somebody who has given up. */
    private void answer(Question question) {
        String body = null;
        try {
            Function<String, String> answerer = answerers.get(question.kind());
            if (!nodes.inTouch()) {
                nodes.refresh();
            }
            if (answerer != null && nodes.inTouch() && question.session() == nodes.session(nodes.name())) {
                body = answerer.apply(question.body());
            }
        } catch (RuntimeException e) {
            Log.errorf(e, "The question %s of node %s could not be answered", question.kind(), question.from());
        }
        try {
            news.sendNow(question.from(), ANSWER, new Answer(question.id(), body));
        } catch (RuntimeException e) {
            Log.debug("An answer could not be sent", e);
        }
    }
}
