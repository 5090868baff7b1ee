package org.groupdyn.estep;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.LongStream;
import org.groupdyn.data.Counts;
import org.groupdyn.data.Series;
import org.groupdyn.data.Slice;
import org.groupdyn.estep.chain.JointChain;
import org.groupdyn.estep.chain.Recursion;
import org.groupdyn.kernel.Kernel;
import org.groupdyn.model.JointWeights;
import org.groupdyn.model.Parameters;
import org.groupdyn.model.Vectors;
import org.groupdyn.spi.Accumulator;
import org.groupdyn.spi.ImpossibleDataException;
import org.groupdyn.spi.Likelihood;
import org.groupdyn.spi.SharedTimeline;
import org.groupdyn.spi.Workers;
import org.jspecify.annotations.Nullable;

/** Forward-backward on one joint chain for all sources. */
final class SharedChains implements SharedTimeline {
    private final Parameters parameters;
    private final IntFunction<Likelihood.Emission> emissions;
    private final JointChain chain;
    private final Workers workers;
    private final double negligible;

    private final Series span;

    SharedChains(
            Parameters parameters,
            IntFunction<Likelihood.Emission> emissions,
            long firstPeriod,
            long lastPeriod,
            Kernel kernel,
            Workers workers,
            double negligible) {
        this.parameters = parameters;
        this.emissions = emissions;
        this.chain = new JointChain(parameters.chains(), kernel);
        this.workers = workers;
        this.negligible = negligible;
        this.span = Series.spanning(firstPeriod, lastPeriod);
    }

    private record Sums(double[] values) implements Workers.Mergeable<Sums> {
        @Override
        public Sums fork() {
            return new Sums(new double[values.length]);
        }

        @Override
        public void merge(Sums other) {
            Vectors.add(values, other.values);
        }
    }

    @Override
    public double[] logDensities(Counts counts) {
        List<Series> all = counts.series();
        Sums total = new Sums(new double[Math.multiplyExact(span.span(), chain.size())]);
        double[] work = Vectors.of(
                all.size(),
                i -> all.get(i).cells() + Slices.OVERHEAD * all.get(i).slices().size());
        workers.reduce(work, Math.max(Accumulator.grain(parameters), span.span()), total, (from, to, sums) -> {
            all.subList(from, to).stream()
                    .filter(series -> !series.isEmpty())
                    .forEach(series -> add(series, sums.values));
        });
        return total.values;
    }

    private void add(Series series, double[] sums) {
        Likelihood.Emission emission = emissions.apply(series.source());
        int size = chain.size();
        Slices.forEach(series, workers, s -> {
            Slice slice = series.slices().get(s);
            if (slice.size() > 0) {
                double[] row = chain.newRow();
                emission.logDensities(slice, row);
                for (int l = 0, at = span.stepOf(slice) * size; l < size; l++) {
                    sums[at + l] += row[l];
                }
            }
        });
    }

    @Override
    public Inferred infer(double[] logDensities) {
        return new States(logDensities);
    }

    /** Each of its results is computed when it is first needed, and then serves all sources. */
    private final class States implements Inferred {
        private final double[] logDensities;
        private @Nullable List<JointWeights> weights;
        private @Nullable Smoothed smoothed;
        private int @Nullable [][] path;
        private double @Nullable [][] beliefs;

        States(double[] logDensities) {
            this.logDensities = logDensities;
        }

        private double[][] rows() {
            double[][] rows = new double[span.span()][];
            for (int t = 0; t < rows.length; t++) {
                rows[t] = chain.newRow();
                System.arraycopy(logDensities, t * chain.size(), rows[t], 0, chain.size());
            }
            return rows;
        }

        @Override
        public synchronized double reportChains(Accumulator into) {
            JointPosterior posterior = new JointPosterior(chain, span, rows());
            weights = weightsOf(posterior);
            return posterior.reportChains(into);
        }

        private List<JointWeights> weightsOf(JointPosterior posterior) {
            return LongStream.rangeClosed(span.firstPeriod(), span.lastPeriod())
                    .mapToObj(period -> posterior.weights(period, negligible))
                    .toList();
        }

        private synchronized List<JointWeights> weights() {
            if (weights == null) {
                weights = weightsOf(new JointPosterior(chain, span, rows()));
            }
            return weights;
        }

        @Override
        public double expect(Series series, Accumulator into) {
            List<JointWeights> byPeriod = weights();
            Slices.report(series, parameters, workers, into, slice -> byPeriod.get(span.stepOf(slice)));
            return 0;
        }

        @Override
        public synchronized Smoothed smooth(Series series) {
            if (smoothed == null) {
                smoothed = JointPosterior.smooth(chain, span, rows());
            }
            return new Smoothed(within(series, smoothed.probabilities()), within(series, smoothed.switches()));
        }

        @Override
        public synchronized int[][] viterbi(Series series) {
            if (path == null) {
                path = JointPosterior.viterbi(chain, span, rows());
            }
            return within(series, path);
        }

        private <T> T[] within(Series series, T[] byPeriod) {
            int first = span.stepOf(series.slices().get(0));
            return Arrays.copyOfRange(byPeriod, first, first + series.span());
        }

        private synchronized double[][] beliefs() {
            if (beliefs == null) {
                double[][] rows = rows();
                Recursion recursion = chain.recursion();
                for (int t = 0; t < rows.length; t++) {
                    if (recursion.into(span.firstPeriod() + t).forward(t == 0 ? null : rows[t - 1], rows[t])
                            == Double.NEGATIVE_INFINITY) {
                        throw new ImpossibleDataException(span.source(), span.firstPeriod() + t);
                    }
                }
                beliefs = rows;
            }
            return beliefs;
        }

        /** A slice's density is given all sources' earlier periods, and the states are given all sources so far. */
        @Override
        public Tracker track(int source) {
            double[][] filtered = beliefs();
            Likelihood.Emission emission = emissions.apply(source);
            Recursion recursion = chain.recursion();
            return new Tracker() {
                private int t;

                @Override
                public double step(Slice slice) {
                    t = span.stepOf(slice);
                    if (slice.size() == 0) {
                        return 0;
                    }
                    double[] row = chain.newRow();
                    emission.logDensities(slice, row);
                    return recursion.into(slice.period()).forward(t == 0 ? null : filtered[t - 1], row);
                }

                @Override
                public double[] probabilities() {
                    double[] row = filtered[t].clone();
                    recursion.toProbabilities(row);
                    return chain.marginals(row);
                }
            };
        }
    }
}
