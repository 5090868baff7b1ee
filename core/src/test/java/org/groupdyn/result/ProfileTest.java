package org.groupdyn.result;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.groupdyn.model.Chain;
import org.groupdyn.model.Matrix;
import org.groupdyn.model.Model;
import org.groupdyn.model.Parameters;
import org.groupdyn.simulation.Simulation;
import org.junit.jupiter.api.Test;

class ProfileTest {
    @Test
    void aModelWithOneLabelSaysNothingOfItsY() {
        Model model = Model.of(
                Simulation.axes(1, 2, 1),
                new Parameters(
                        Matrix.ofRows(new double[] {1}),
                        List.of(Chain.sticky(1, 1)),
                        Matrix.of(2, 1, (k, r) -> 0.5),
                        Matrix.of(1, 1, (k, r) -> 1)));
        Result result = new Result(model, Map.of())
                .with(
                        Table.ANOMALIES,
                        List.of(new Rows.Anomaly("s1", "4", 5, 1e-7, true, 9, 10, "x1 -> y1 (9 seen, 5 expected)")))
                .with(Table.STATE_PAIRS, List.of(new ReportRows.StatePair(1, 1, "x1", "y1", 9, 0.9)));

        assertThat(result.summary()).contains("with x1 (9 seen").doesNotContain("y1");
        assertThat(new Naming(result).state(0)).doesNotContain("y1");
    }

    @Test
    void labelsThatAStateAllButLacksAreNotListed() {
        Matrix states = Matrix.ofColumns(new double[] {0.6, 0.3999, 0.0001}, new double[] {0.1, 0.89999, 0.00001});
        Profile profile = new Profile(Model.of(
                Simulation.axes(1, 3, 3),
                new Parameters(Matrix.ofRows(new double[] {1}), List.of(Chain.sticky(2, 0.9)), states, states)));

        assertThat(profile.x().likeliest(0, 3)).containsExactly(0, 1);
        assertThat(profile.x().distinctive(0, 3)).containsExactly(0);
    }
}
