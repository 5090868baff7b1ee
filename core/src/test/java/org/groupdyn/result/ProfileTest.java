package org.groupdyn.result;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.groupdyn.model.Chain;
import org.groupdyn.model.Matrix;
import org.groupdyn.model.Model;
import org.groupdyn.model.Parameters;
import org.groupdyn.simulation.Simulation;
import org.junit.jupiter.api.Test;

class ProfileTest {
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
