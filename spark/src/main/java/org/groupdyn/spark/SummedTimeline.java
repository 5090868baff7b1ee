package org.groupdyn.spark;

import java.io.Serializable;
import org.groupdyn.data.Counts;
import org.groupdyn.data.Series;
import org.groupdyn.model.Parameters;
import org.groupdyn.spi.Accumulator;
import org.groupdyn.spi.EStep;
import org.groupdyn.spi.SharedTimeline;

/** The log densities of all sources on a shared timeline, from which any machine can infer its states. */
record SummedTimeline(long firstPeriod, long lastPeriod, double[] logDensities) implements Serializable {
    SharedTimeline.Inferred infer(EStep eStep, Parameters parameters) {
        return eStep.shared(parameters, firstPeriod, lastPeriod).infer(logDensities);
    }

    /** An E-step for some of the sources. Their states are those of all, and the chains are left for the driver to report. */
    EStep forPart(EStep whole) {
        return new EStep() {
            @Override
            public Inference bind(Parameters parameters) {
                return whole.bind(parameters);
            }

            @Override
            public SharedTimeline.Inferred inferShared(Parameters parameters, Counts counts) {
                return new WithoutChains(infer(whole, parameters));
            }
        };
    }

    private record WithoutChains(SharedTimeline.Inferred states) implements SharedTimeline.Inferred {
        @Override
        public double reportChains(Accumulator into) {
            return 0;
        }

        @Override
        public double expect(Series series, Accumulator into) {
            return states.expect(series, into);
        }

        @Override
        public Smoothed smooth(Series series) {
            return states.smooth(series);
        }

        @Override
        public int[][] viterbi(Series series) {
            return states.viterbi(series);
        }

        @Override
        public Tracker track(int source) {
            return states.track(source);
        }
    }
}
