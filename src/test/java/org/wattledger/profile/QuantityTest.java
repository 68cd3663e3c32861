package org.wattledger.profile;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class QuantityTest {

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    voltage.l1_l2                    | V    | voltage  | false | false | Voltage L1–L2
                    power_factor                     | ''   | power_factor | false | false | Power factor
                    harmonic.current.l1.h5           | %    | harmonic | false | false | Current harmonic L1, order 5
                    energy.active.import             | Wh   | energy   | true  | true  | Active energy imported
                    energy.active.export.l1          | Wh   | energy   | true  | false | Active energy exported L1
                    energy.active.import.t2          | Wh   | energy   | true  | false | Active energy imported, tariff 2
                    energy.reactive.import.inductive | varh | energy   | true  | false | Reactive energy imported, inductive
                    energy.active.net                | Wh   | energy   | false | false | Active energy, net
                    charge.import                    | Ah   | charge   | true  | false | Charge imported
                    max.demand.active.import         | W    | max      | false | false | Active demand imported, maximum
                    flag.output.2                    | ''   | flag     | false | false | Output closed (2)
                    """)
    void aNameTellsItsUnitAndNature(
            String name, String unit, String family, boolean counter, boolean systemCounter, String label) {
        Quantity quantity = Quantity.of(name);

        assertThat(quantity.unit()).isEqualTo(unit);
        assertThat(quantity.family()).isEqualTo(family);
        assertThat(quantity.counter()).isEqualTo(counter);
        assertThat(quantity.systemCounter()).isEqualTo(systemCounter);
        assertThat(quantity.label()).hasToString(label);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                ".",
                "max",
                "max.",
                ".voltage",
                "voltage.",
                "Voltage",
                "voltages",
                "voltage.l4",
                "voltage.l1.l1",
                "power",
                "energy.active",
                "energy.active.l1.import",
                "max.energy.active.import",
                "max.max.voltage",
                "harmonic.voltage.l1",
                "harmonic.voltage.l1.h05",
                "flag.anything"
            })
    void theVocabularyIsClosed(String name) {
        assertThat(Quantity.parse(name)).isEmpty();
    }

    @Test
    void sortsForDisplay() {
        List<Quantity> ordered = Stream.of(
                        "power.active",
                        "power.active.l1",
                        "voltage.l3",
                        "voltage.l1_l2",
                        "energy.active.import",
                        "energy.active.export",
                        "harmonic.voltage.l1.h2",
                        "harmonic.voltage.l1.h10",
                        "max.voltage.l1")
                .map(Quantity::of)
                .toList();

        assertThat(new TreeSet<>(ordered)).containsExactlyElementsOf(ordered);
    }

    @Test
    void everyNameHasALabelOfItsOwn() {
        List<String> names = new ArrayList<>();
        for (Subject subject : Subject.ALL) {
            List<String> stems = List.of(subject.name());
            for (Qualifier qualifier : subject.qualifiers()) {
                List<String> longer = new ArrayList<>(qualifier.required() ? List.of() : stems);
                stems.forEach(stem -> qualifier.words().forEach(word -> longer.add(stem + "." + word)));
                stems = longer;
            }
            names.addAll(stems);
        }

        assertThat(names.stream()
                        .map(name -> Quantity.of(name).label().toString())
                        .distinct())
                .hasSameSizeAs(names);
    }
}
