package org.wattledger.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.restassured.path.json.JsonPath;
import io.restassured.response.Response;
import io.restassured.specification.RequestSpecification;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A building with a tenant and their neighbours, and a site abroad, made through the API. Each has one of everything,
 * with data for April 2026, and every name begins with whose it is.
 */
public final class Tenancy {
    /** Whose a thing is. */
    public enum Owner {
        OWN,
        NEIGHBOUR,
        ABROAD
    }

    /** Somebody who is limited, with the words that they must never be shown. */
    public record Person(String username, long id, List<Owner> sees, Pattern secrets) {}

    private record Thing(String collection, Owner owner, long id) {}

    private static final Instant APRIL = Instant.parse("2026-04-01T00:00:00Z");
    private static final String QUIET = "'condition': 'above', 'quantity': 'power.active', 'threshold': 1e9";

    private final Supplier<RequestSpecification> admin;
    private final String suffix = " " + UUID.randomUUID().toString().substring(0, 8);
    private final List<Thing> things = new ArrayList<>();

    public final long home;
    public final long main;

    /** The tenant's: it has a tariff of its own, and a neighbour's meter below it. */
    public final long flat;

    /** The tenant's: it has no tariff, and pays a share of the main meter's bill. */
    public final long shop;

    /** The tenant's: it is on a paused bus. */
    public final long polled;

    /** The tenant's: one of its terms is abroad. */
    public final long sum;

    public final long neighbour;
    public final long abroad;
    public final long ownTariff;
    public final long sharedTariff;
    public final long sharedSeries;
    public final long siteRule;
    public final long mainBill;

    /** A manager, limited to their meters. */
    public final Person tenant;

    /** A manager, limited to the building. */
    public final Person caretaker;

    public Tenancy(Supplier<RequestSpecification> admin) {
        this.admin = admin;
        home = add("sites", Owner.OWN, "Own building", "'timeZone': 'UTC'");
        long far = add("sites", Owner.ABROAD, "Abroad site", "'timeZone': 'UTC'");
        String paused = "'transport': 'tcp', 'host': '127.0.0.1', 'port': 502, 'enabled': false, 'siteId': ";
        long bus = add("buses", Owner.NEIGHBOUR, "Neighbour line", paused + home);
        add("buses", Owner.ABROAD, "Abroad line", paused + far);

        String here = "'siteId': " + home;
        main = add("meters", Owner.NEIGHBOUR, "Neighbour main", here + ", 'role': 'grid'");
        String below = here + ", 'parentId': " + main;
        flat = add("meters", Owner.OWN, "Own flat", below);
        shop = add("meters", Owner.OWN, "Own shop", below);
        neighbour = add("meters", Owner.NEIGHBOUR, "Neighbour flat", below);
        long sublet = add("meters", Owner.NEIGHBOUR, "Neighbour sublet", here + ", 'parentId': " + flat);
        polled = add(
                "meters",
                Owner.OWN,
                "Own polled",
                here + ", 'unitId': 1, 'profile': 'algodue-upm209', 'busId': " + bus);
        abroad = add("meters", Owner.ABROAD, "Abroad main", "'siteId': " + far);
        long farFlat = add("meters", Owner.ABROAD, "Abroad flat", "'siteId': " + far + ", 'parentId': " + abroad);
        sum = add(
                "meters",
                Owner.OWN,
                "Own sum",
                here + ", 'terms': [{'meterId': " + flat + "}, {'meterId': " + abroad + "}]");
        Map.of(main, 10, flat, 3, shop, 2, neighbour, 4, sublet, 1, abroad, 7, farFlat, 5)
                .forEach(this::draws);

        ownTariff = tariff(Owner.OWN, "Own tariff", series(Owner.OWN, "Own prices"), flat);
        sharedSeries = series(Owner.OWN, "Shared prices");
        sharedTariff = tariff(Owner.OWN, "Shared tariff", sharedSeries, polled, farFlat);
        tariff(
                Owner.NEIGHBOUR,
                "Neighbour tariff",
                series(Owner.NEIGHBOUR, "Neighbour prices"),
                main,
                neighbour,
                sublet);
        tariff(Owner.ABROAD, "Abroad tariff", series(Owner.ABROAD, "Abroad prices"), abroad);

        furnish(Owner.OWN, "Own", flat);
        furnish(Owner.NEIGHBOUR, "Neighbour", neighbour);
        furnish(Owner.ABROAD, "Abroad", abroad);
        siteRule = add(
                "alarm-rules",
                Owner.OWN,
                "Building rule",
                here + ", " + QUIET + ", 'channelIds': [" + id("channels", Owner.NEIGHBOUR) + "]");
        mainBill = issue(Owner.NEIGHBOUR, main, ", 'split': {}");
        note("bill-shares", Owner.OWN, mainBill);
        Map.of(Owner.NEIGHBOUR, home, Owner.ABROAD, far)
                .forEach((owner, site) -> note(
                        "report-schedules",
                        owner,
                        send(
                                        "POST",
                                        "/report-schedules",
                                        "{'enabled': false, 'recipients': ['" + owner + "@example.com'], 'siteId': "
                                                + site + "}")
                                .getLong("id")));
        note("bill-shares", Owner.ABROAD, id("issued-bills", Owner.ABROAD));

        tenant = person("tenant", "'meterIds': " + ids("meters", List.of(Owner.OWN)), "neighbour|abroad", Owner.OWN);
        caretaker = person("caretaker", "'siteIds': [" + home + "]", "abroad", Owner.OWN, Owner.NEIGHBOUR);
    }

    /** In the order in which they were made. */
    public List<Long> ids(String collection, List<Owner> owners) {
        return things.stream()
                .filter(thing -> thing.collection().equals(collection) && owners.contains(thing.owner()))
                .sorted(Comparator.comparing(Thing::owner))
                .map(Thing::id)
                .toList();
    }

    public long id(String collection, Owner owner) {
        return ids(collection, List.of(owner)).get(0);
    }

    /** One for each owner whom the person does not see. */
    public List<Long> foreign(String collection, Person person) {
        return Stream.of(Owner.values())
                .filter(owner -> !person.sees().contains(owner))
                .flatMap(owner -> ids(collection, List.of(owner)).stream().limit(1))
                .toList();
    }

    public long note(String collection, Owner owner, long id) {
        things.add(new Thing(collection, owner, id));
        return id;
    }

    /** As the admin, in JSON with ' for quotes. */
    public JsonPath send(String method, String path, String json) {
        Response response = admin.get().body(json.replace('\'', '"')).request(method, path);
        assertThat(response.statusCode()).as(path + " " + response.asString()).isLessThan(300);
        return response.jsonPath();
    }

    public void pushPower(long meter, int watts) {
        send(
                "POST",
                "/meters/" + meter + "/readings",
                "[{'time': '" + Instant.now() + "', 'values': {'power.active': " + watts + ", 'voltage.l1': 230}}]");
    }

    /** Gives the meter an alarm, rules, a channel, a counter event, a replacement, an import and an issued bill. */
    private void furnish(Owner owner, String word, long meter) {
        String on = "'meterId': " + meter + ", ";
        pushPower(meter, 0);
        add(
                "alarm-rules",
                owner,
                word + " overload",
                on + "'condition': 'above', 'quantity': 'power.active', 'threshold': 100");
        long channel =
                add("channels", owner, word + " channel", "'type': 'email', 'recipients': ['somebody@example.com']");
        add("alarm-rules", owner, word + " quiet", on + QUIET + ", 'channelIds': [" + channel + "]");
        note("alarms", owner, awaitFirst("/alarms?meterId=" + meter, () -> pushPower(meter, 500)));

        String path = "/meters/" + meter;
        send(
                "POST",
                path + "/readings",
                IntStream.rangeClosed(1, 4)
                        .mapToObj(day -> counter(APRIL.plus(Duration.ofDays(30 + day)), day * 1000))
                        .toList()
                        .toString());
        note("counter-events", owner, awaitFirst("/counter-events?meterId=" + meter, () -> {}));
        note(
                "replacements",
                owner,
                send("POST", path + "/replacements", "{'time': '2026-01-10T00:00:00Z'}")
                        .getLong("id"));

        // One file for all meters, so that the job's result quotes the others.
        String file = "end,Own (kWh),Neighbour (kWh),Abroad (kWh)\n2026-02-01T00:15Z,1,2,3\n2026-02-01T00:30Z,1,2,3\n";
        long job = admin.get()
                .contentType("text/csv")
                .body(file.getBytes(UTF_8))
                .post(path + "/imports?kind=interval&stamp=end&column={column}", word + " (kWh)")
                .then()
                .statusCode(202)
                .extract()
                .jsonPath()
                .getLong("id");
        note("jobs", Owner.ABROAD, job);
        note(
                "imports",
                owner,
                awaitFirst(
                        path + "/imports",
                        () -> assertThat(send("GET", "/jobs/" + job, "").getString("error"))
                                .isNull()));
        issue(owner, meter, meter == neighbour ? "" : ", 'split': {}");
    }

    private long awaitFirst(String list, Runnable beforeEachLook) {
        return await().atMost(Duration.ofMinutes(2))
                .pollInSameThread()
                .until(
                        () -> {
                            beforeEachLook.run();
                            return send("GET", list, "").getList("items.id", Long.class);
                        },
                        ids -> !ids.isEmpty())
                .get(0);
    }

    private long issue(Owner owner, long meter, String split) {
        return note(
                "issued-bills",
                owner,
                send(
                                "POST",
                                "/issued-bills",
                                "{'meterId': " + meter + ", 'month': '2026-04', 'confirm': true" + split + "}")
                        .getLong("id"));
    }

    private void draws(long meter, int kw) {
        send(
                "POST",
                "/meters/" + meter + "/readings",
                IntStream.rangeClosed(0, 30)
                        .mapToObj(day -> counter(APRIL.plus(Duration.ofDays(day)), 1_000_000 + day * 24_000 * kw))
                        .toList()
                        .toString());
    }

    private static String counter(Instant time, int wh) {
        return "{'time': '" + time + "', 'values': {'energy.active.import': " + wh + "}}";
    }

    /** At no cost, so that the tariffs' prices are plain. */
    private long series(Owner owner, String name) {
        long id = add("price-series", owner, name, "'currency': 'EUR'");
        send(
                "POST",
                "/price-series/" + id + "/prices",
                "[{'start': '" + APRIL + "', 'end': '2026-05-01T00:00:00Z', 'price': 0}]");
        return id;
    }

    private long tariff(Owner owner, String name, long series, long... meters) {
        long id = add(
                "tariffs",
                owner,
                name,
                "'charges': [{'type': 'energy', 'price': 0.25}, {'type': 'energy', 'priceSeriesId': " + series + "}]");
        for (long meter : meters) {
            send("POST", "/meters/" + meter + "/tariffs", "{'tariffId': " + id + "}");
        }
        return id;
    }

    private Person person(String name, String limits, String secrets, Owner... sees) {
        String username = name + "-" + suffix.strip();
        long id = send(
                        "POST",
                        "/users",
                        "{'username': '" + username + "', 'password': '" + Product.PASSWORD + "', 'role': 'manager', "
                                + limits + "}")
                .getLong("id");
        return new Person(username, id, List.of(sees), Pattern.compile(secrets, Pattern.CASE_INSENSITIVE));
    }

    private long add(String collection, Owner owner, String name, String fields) {
        return note(
                collection,
                owner,
                send("POST", "/" + collection, "{'name': '" + name + suffix + "', " + fields + "}")
                        .getLong("id"));
    }
}
