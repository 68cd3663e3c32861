package org.wattledger.ledger;

import static org.assertj.core.api.Assertions.assertThat;
import static org.wattledger.inventory.MeterRole.GENERATION;
import static org.wattledger.inventory.MeterRole.GRID;
import static org.wattledger.inventory.MeterRole.LOAD;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.wattledger.inventory.Meter;
import org.wattledger.inventory.MeterRole;
import org.wattledger.ledger.MeterTree.Node;
import org.wattledger.ledger.slot.Energy;
import org.wattledger.ledger.slot.Quality;

class EnergyFlowTest {

    private static Energy energy(long amount) {
        return new Energy(Instant.EPOCH, Instant.EPOCH, BigDecimal.valueOf(amount), Quality.MEASURED, 1);
    }

    private static Node node(String name, MeterRole role, long drawn, long fed, Node... children) {
        long below = Stream.of(children)
                .mapToLong(child -> child.net().value().longValue())
                .sum();
        return new Node(
                new Meter(0, 0, name, role, null, null, List.of(), null, null, null),
                energy(drawn),
                () -> energy(fed),
                energy(drawn - fed),
                children.length == 0 ? null : energy(drawn - fed - below),
                false,
                List.of(children));
    }

    private static List<String> links(Node... roots) {
        EnergyFlow flow = new EnergyFlow(List.of(roots));
        List<String> names = flow.stages().stream()
                .map(stage -> stage.kind() == EnergyFlow.Kind.METER
                        ? stage.meter().name()
                        : stage.kind().name())
                .toList();
        return flow.links().stream()
                .map(link -> names.get(link.from()) + " " + link.amount() + " " + names.get(link.to()))
                .toList();
    }

    @Test
    void whatGridAndGeneratorSupplyGoesToLoadsExportAndTheRemainder() {
        Node hall = node("hall", LOAD, 700, 0, node("press", LOAD, 450, 0));

        assertThat(links(node("main", GRID, 1000, 100, node("solar", GENERATION, 0, 300), hall)))
                .containsExactlyInAnyOrder(
                        "main 1000 SUPPLY",
                        "solar 300 SUPPLY",
                        "SUPPLY 700 hall",
                        "SUPPLY 500 UNMETERED",
                        "SUPPLY 100 EXPORT",
                        "hall 450 press",
                        "hall 250 UNMETERED");
    }

    @Test
    void smallMetersAreTakenTogetherAndAnExcessIsNoFlow() {
        Node main =
                node("main", GRID, 1000, 0, node("big", LOAD, 1000, 0), node("a", LOAD, 3, 0), node("b", LOAD, 4, 0));

        assertThat(links(main, node("alone", LOAD, 50, 0))).containsExactly("main 1000 big", "main 7 OTHERS");
    }
}
