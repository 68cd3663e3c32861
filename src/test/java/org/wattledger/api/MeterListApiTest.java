package org.wattledger.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.equalTo;
import static org.wattledger.api.FileCalls.csv;

import io.quarkus.test.junit.QuarkusTest;
import io.restassured.path.json.JsonPath;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wattledger.access.Role;
import org.wattledger.database.Sql;
import org.wattledger.inventory.Buses;
import org.wattledger.inventory.InventoryChanged;
import org.wattledger.inventory.Meter;
import org.wattledger.inventory.Meters;
import org.wattledger.inventory.Site;
import org.wattledger.inventory.Term;
import org.wattledger.modbus.Endpoint;
import org.wattledger.modbus.Transport;
import org.wattledger.testing.Fixtures;

@QuarkusTest
class MeterListApiTest {

    @Inject
    Fixtures fixtures;

    @Inject
    Meters meters;

    @Inject
    Buses buses;

    @Inject
    Sql sql;

    @Singleton
    static class Heard {
        static final Queue<InventoryChanged> CHANGES = new ConcurrentLinkedQueue<>();

        void note(@Observes InventoryChanged change) {
            CHANGES.add(change);
        }
    }

    private FileCalls calls;
    private Site site;
    private String imports;
    private byte[] list;

    @BeforeEach
    void addSite() throws IOException {
        calls = new FileCalls(fixtures);
        site = fixtures.site("Europe/Rome");
        imports = "/meter-list/imports?siteId=" + site.id();
        list = Files.readAllBytes(Path.of("src/test/resources/imports/meter-list.csv"));
    }

    @Test
    void takesAListAsAnElectricianKeepsIt() {
        JsonPath result = calls.result(imports, list);

        assertThat(result.getList("changes.name")).containsExactly("Rest", "Gateway", "=1+1", "Kühlung");
        assertThat(result.getList("ignoredColumns")).containsExactly("Remarks");
        Meter main = meter("=1+1");
        Meter cooling = meter("Kühlung");
        assertThat(main.contractPowerW()).isEqualByComparingTo("312500");
        assertThat(main.polling().options()).isEqualTo(Map.of("hundredths", "float"));
        assertThat(cooling.parentId()).isEqualTo(main.id());
        assertThat(cooling.polling().profile()).isEqualTo("eastron-sdm630");
        assertThat(cooling.polling().interval()).hasMinutes(1);
        assertThat(buses.get(cooling.polling().busId()).endpoint())
                .isEqualTo(new Endpoint.Network(Transport.TCP, "127.0.0.1", 1502));
        assertThat(meter("Rest").terms())
                .containsExactly(new Term(main.id(), BigDecimal.ONE), new Term(cooling.id(), new BigDecimal("-0.5")));
    }

    @Test
    void aMisspeltDryRunIsRefusedAndNotCarriedOut() {
        calls.post(Role.ADMIN, imports + "&dryrun=true", list)
                .then()
                .statusCode(400)
                .body("field", equalTo("dryrun"));

        assertThat(ofSite()).isEmpty();
    }

    @Test
    void aLongListIsAnnouncedOnceForEachKind() {
        String lines = IntStream.rangeClosed(1, 60)
                .mapToObj(unit -> "127.0.0.1,no,Room %d,%d,eastron-sdm630,9000".formatted(unit, unit))
                .collect(Collectors.joining(" / "));

        calls.result(imports, csv("host,bus enabled,meter,unit id,profile,max power (W) /  " + lines));

        List<Long> ids = ofSite().stream().map(Meter::id).toList();
        long busId = meter("Room 60").polling().busId();
        assertThat(ids).hasSize(60);
        assertThat(Heard.CHANGES)
                .filteredOn(change -> change.kind() == InventoryChanged.Kind.METER
                        && change.ids().contains(ids.get(0)))
                .singleElement()
                .extracting(InventoryChanged::ids)
                .isEqualTo(ids);
        assertThat(Heard.CHANGES).containsOnlyOnce(new InventoryChanged(InventoryChanged.Kind.BUS, List.of(busId)));
        assertThat(sql.list(
                        "SELECT meter_id FROM ledger_limit WHERE meter_id = ANY (?) AND max_power_w = 9000",
                        row -> row.getLong(1),
                        (Object) ids.toArray(Long[]::new)))
                .hasSize(60);
    }

    @Test
    void aDryRunShowsTheDifferencesAndChangesNothing() {
        calls.result(imports, list);

        JsonPath preview = calls.result(imports + "&dryRun=true", csv("meter,unit id / kühlung,9 / Lift,"));

        assertThat(preview.getList("changes.added")).containsExactly(false, true);
        assertThat(preview.getList("changes[0].differences"))
                .containsExactly(Map.of("column", "unit id", "before", "2", "after", "9"));
        assertThat(meter("Kühlung").polling().unitId()).isEqualTo(2);
        assertThat(ofSite()).hasSize(3);
    }

    @ParameterizedTest
    @CsvSource({"csv, de", "xlsx, en"})
    void exportThenImportChangesNothing(String format, String locale) {
        calls.result(imports, list);
        byte[] exported = calls.get("/meter-list/export?format=" + format + "&locale=" + locale)
                .asByteArray();

        assertThat(calls.result("/meter-list/imports?dryRun=true", exported).getList("changes"))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            meter,parent / A, / B,C                         | Line 3: Column “parent”: Nothing is called “C”
            meter,parent / A,B / B,A                        | Line 3: Column “parent”: “A” in turn depends
            meter,role / A,load / a,grid                    | Line 3: Column “role”: Line 2 says something else
            meter,max power / A,50                          | Line 2: Column “max power (W)”: The unit is not given
            meter,bus,unit id / A,Nowhere,1                 | Line 2: Column “bus”: The site has no bus
            meter,terms / A, / B,A + A                      | Line 3: Column “terms”: Write the terms
            meter,site / A,Atlantis                         | Line 2: Column “site”: There is no site
            meter,host,enabled,unit,model / A,127.0.0.1,no,1,SDM630 / B,127.0.0.1,no,1,SDM630 | Line 3: Column “unit id”
            Date,kWh / 2025-03-14,1                         | No row names the columns
            """)
    void aBadLineIsNamedAndNothingIsAdded(String text, String error) {
        assertThat(calls.error(imports, csv(text))).startsWith(error);
        assertThat(ofSite()).isEmpty();
    }

    @Test
    void asksForACodePageRatherThanGarbleNames() {
        byte[] cyrillic = "meter;role\nКотельная;load".getBytes(Charset.forName("windows-1251"));

        assertThat(calls.error(imports, cyrillic)).startsWith("encoding: ");
        calls.result(imports + "&encoding=windows-1251", cyrillic);
        assertThat(ofSite()).extracting(Meter::name).containsExactly("Котельная");
    }

    @Test
    void addsASiteThatHasATimeZone() {
        String name = Fixtures.name();

        JsonPath result =
                calls.result(imports, csv("site,time zone,meter / " + name + ",Asia/Seoul,A / " + name + ",,B"));

        assertThat(result.getList("changes.thing")).containsExactly("site", "meter", "meter");
        assertThat(ofSite()).isEmpty();
    }

    @Test
    void onlyAnAdminMayImport() {
        calls.post(Role.MANAGER, imports, list).then().statusCode(403);
    }

    private List<Meter> ofSite() {
        return meters.all().stream()
                .filter(meter -> meter.siteId() == site.id())
                .toList();
    }

    private Meter meter(String name) {
        return ofSite().stream()
                .filter(meter -> meter.name().equals(name))
                .findFirst()
                .orElseThrow();
    }
}
