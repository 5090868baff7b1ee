package org.example.sticky;

import org.groupdyn.model.Chain;
import org.groupdyn.model.Matrix;
import org.groupdyn.model.Parameters;
import org.groupdyn.model.Prior;
import org.groupdyn.spi.Context;
import org.groupdyn.spi.MStep;
import org.groupdyn.spi.Option;
import org.groupdyn.spi.Plugin;
import org.jspecify.annotations.NullMarked;

/** An M-step that favours long spells: every state is credited with some extra periods in which it stayed. */
@NullMarked
public final class Sticky extends Plugin<MStep> {
    private static final Option<Double> STAYS = Option.real("stays", 10, 0, 1e9, "Extra stays for each state.");

    public Sticky() {
        super(SPI_VERSION, MStep.class, "sticky", "The usual M-step, with a prior for states that last.", STAYS);
    }

    @Override
    public MStep create(Context context) {
        return new Step(context.plugin(MStep.class, "auto"), context.option(STAYS));
    }

    private record Step(MStep usual, double stays) implements MStep {
        @Override
        public Statistics begin(Parameters current, Prior prior) {
            Statistics sums = usual.begin(current, prior);
            for (int group = 0; group < current.order().groups(); group++) {
                int states = current.order().states(group);
                sums.chain(group, new double[states], Matrix.of(states, states, (from, to) -> from == to ? stays : 0));
            }
            return sums;
        }

        /** The objective must hold the prior too, or it could fall. */
        @Override
        public double logPrior(Parameters parameters, Prior prior) {
            double sum = usual.logPrior(parameters, prior);
            for (Chain chain : parameters.chains()) {
                for (int state = 0; stays > 0 && state < chain.states(); state++) {
                    sum += stays * Math.log(chain.transition().get(state, state));
                }
            }
            return sum;
        }

        @Override
        public Parameters admit(Parameters start) {
            return usual.admit(start);
        }
    }
}
