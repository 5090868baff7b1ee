package org.groupdyn;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.groupdyn.data.Axes;
import org.groupdyn.model.Order;
import org.groupdyn.model.Parameters;
import org.groupdyn.model.Vectors;
import org.groupdyn.simulation.Simulation;

/** Planted data whose periods vary more than a multinomial's: one group, three lasting states, 12 x 10 cells. */
record OverDispersed(String csv, long switches) {
    static OverDispersed draw(double concentration, int sources, int periods, long seed) {
        RandomGenerator random = new SplittableRandom(seed);
        Axes axes = Simulation.axes(sources, 12, 10);
        Parameters truth = Simulation.plant(axes, Order.of(3), 6, 0.94, random, random);
        StringBuilder csv = new StringBuilder("source,time,x,y\n");
        long switches = 0;
        for (String source : axes.sources().names()) {
            int state = random.nextInt(3);
            for (int period = 1; period <= periods; period++) {
                int next = period == 1
                        ? state
                        : Vectors.draw(truth.chains().get(0).transition().row(state), random);
                switches += next == state ? 0 : 1;
                state = next;
                // Polya's urn: an event repeats an earlier one of its period, or is new.
                List<String> pairs = new ArrayList<>();
                for (int n = 0; n < 200; n++) {
                    pairs.add(
                            random.nextDouble() * (concentration + n) < n
                                    ? pairs.get(random.nextInt(n))
                                    : "x" + Vectors.draw(truth.x().column(state), random) + ",y"
                                            + Vectors.draw(truth.y().column(state), random));
                    csv.append(source + "," + period + "," + pairs.get(n) + "\n");
                }
            }
        }
        return new OverDispersed(csv.toString(), switches);
    }
}
