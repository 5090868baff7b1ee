package org.groupdyn.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LabelsTest {
    @Test
    void aCombinationGivesBackItsValuesWhateverPlusSignsTheyHold() {
        Random random = new Random(1);
        for (int trial = 0; trial < 2000; trial++) {
            List<String> values = Stream.generate(() -> random.ints(1 + random.nextInt(5), 0, 3)
                            .mapToObj(at -> "a+ ".substring(at, at + 1))
                            .collect(Collectors.joining()))
                    .limit(2 + trial % 3)
                    .toList();
            assertThat(Combination.split(Combination.join(values))).isEqualTo(values);
        }
        assertThat(Combination.join(List.of("C++", "A + B"))).isEqualTo("C++ + A ++ B");
    }

    @Test
    void combinationsKnowEachColumnsValuesAndKeepThemWhenMoreCome() {
        Labels labels = Labels.combinations(List.of("drink", "size"), List.of("tea + 10", "coffee + 2"))
                .plus(Labels.of(List.of("tea + 2")));
        LabelColumn size = labels.columns().get(1);
        assertThat(size.name()).isEqualTo("size");
        assertThat(size.values().names()).containsExactly("2", "10");
        assertThat(size.totals(new double[] {1, 2, 4})).containsExactly(6, 1);
        assertThat(labels.columns().get(0).valueOf()).containsExactly(1, 0, 1);
    }

    @Test
    void plainLabelsAreNeverSplit() {
        Labels labels = Labels.of(List.of("b + c", "a"));
        assertThat(labels.columns())
                .singleElement()
                .extracting(LabelColumn::values)
                .isSameAs(labels);
    }
}
