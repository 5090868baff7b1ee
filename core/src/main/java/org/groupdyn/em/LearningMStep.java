package org.groupdyn.em;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.groupdyn.data.Series;
import org.groupdyn.model.Matrix;
import org.groupdyn.model.Parameters;
import org.groupdyn.model.Prior;
import org.groupdyn.model.Vectors;
import org.groupdyn.spi.Accumulator;
import org.groupdyn.spi.Evidence;
import org.groupdyn.spi.Learner;
import org.groupdyn.spi.MStep;

/** An M-step that also updates the likelihood's own parameters. The inner M-step need not know of them. */
record LearningMStep(MStep inner, Learner learner) implements MStep {
    @Override
    public Statistics begin(Parameters current, Prior prior) {
        return new Both(current, inner.begin(current, prior));
    }

    @Override
    public double logPrior(Parameters parameters, Prior prior) {
        return inner.logPrior(parameters, prior);
    }

    @Override
    public Parameters admit(Parameters start) {
        return inner.admit(start).withLearnt(start.learnt());
    }

    private final class Both implements Statistics {
        private final Parameters current;
        private final Statistics usual;
        private final double[] own;

        Both(Parameters current, Statistics usual) {
            this.current = current;
            this.usual = usual;
            this.own = new double[learner.sums(current)];
        }

        @Override
        public void evidence(Evidence evidence) {
            usual.evidence(evidence);
            learner.add(current, evidence, own);
        }

        @Override
        public void chain(int group, double[] first, Matrix jumps) {
            usual.chain(group, first, jumps);
        }

        @Override
        public void estimate(Series series, int slice, double[] probabilities) {
            usual.estimate(series, slice, probabilities);
        }

        @Override
        public void jumpsInto(int group, int phase, Matrix jumps) {
            usual.jumpsInto(group, phase, jumps);
        }

        @Override
        public Accumulator fork() {
            return new Both(current, (Statistics) usual.fork());
        }

        @Override
        public void merge(Accumulator other) {
            usual.merge(((Both) other).usual);
            Vectors.add(own, ((Both) other).own);
        }

        @Override
        public Optional<double[]> toSums() {
            return usual.toSums()
                    .map(rest -> DoubleStream.concat(Arrays.stream(own), Arrays.stream(rest))
                            .toArray());
        }

        @Override
        public void addSums(double[] sums) {
            Vectors.add(own, Arrays.copyOf(sums, own.length));
            usual.addSums(Arrays.copyOfRange(sums, own.length, sums.length));
        }

        @Override
        public Parameters maximize() {
            return usual.maximize().withLearnt(learner.maximize(current, own));
        }
    }
}
