package org.groupdyn.predictors.mixture;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.groupdyn.data.CellTable;
import org.groupdyn.data.Side;
import org.groupdyn.data.Slice;
import org.groupdyn.model.Habits;
import org.groupdyn.model.PairDistribution;
import org.groupdyn.model.Parameters;
import org.groupdyn.model.ValueHabits;
import org.groupdyn.model.Vectors;
import org.groupdyn.spi.Predictor.Pair;

/** A distribution over pairs that can list them from the likeliest down, without building all K x N. */
interface Ranking {
    Comparator<Pair> LIKELIEST_FIRST = Comparator.comparingDouble((Pair pair) -> -pair.probability())
            .thenComparingInt(Pair::x)
            .thenComparingInt(Pair::y);

    double probability(int x, int y);

    /** The sum over all pairs of an x label. */
    double share(int x);

    /** The pairs with any probability, likeliest first. */
    Iterator<Pair> descending();

    /** Observed pairs, of which it lists as many as a search for the likeliest {@code limit} can visit. */
    static Ranking pairs(FadingCounts memory, int limit) {
        return sparse(largest(memory.pairShares(), mostVisits(limit)), memory::x, memory::pair);
    }

    /**
     * What the habits of whole pairs add to a source's rank-one components: the lift times their sum, on the pairs that it has had.
     *
     * @param weights those of the source's {@link PairDistribution}
     */
    static Ranking habits(Parameters parameters, Habits habits, int source, double[] weights, int limit) {
        Slice lifts = habits.lifts(source);
        double[] added = Vectors.of(
                lifts.cells(), c -> lifts.counts()[c] * parameters.probability(weights, lifts.x()[c], lifts.y()[c]));
        CellTable byX = new CellTable();
        IntStream.range(0, added.length).forEach(c -> byX.add(lifts.x()[c], 0, added[c]));
        return sparse(
                largest(Slice.of(0, lifts.x(), lifts.y(), added), mostVisits(limit)), x -> byX.get(x, 0), (x, y) -> {
                    double lift = habits.multiplier(source, x, y)
                            - habits.byValue(source).multiplier(x, y);
                    return lift > 0 ? lift * parameters.probability(weights, x, y) : 0;
                });
    }

    /** The {@code limit} largest cells, the largest first. */
    private static Slice largest(Slice all, int limit) {
        int[] top = Vectors.top(all.counts(), limit);
        return Slice.of(
                0,
                Arrays.stream(top).map(c -> all.x()[c]).toArray(),
                Arrays.stream(top).map(c -> all.y()[c]).toArray(),
                Vectors.of(top.length, at -> all.counts()[top[at]]));
    }

    /** A number for each pair. */
    @FunctionalInterface
    interface PairFunction {
        double of(int x, int y);
    }

    private static Ranking sparse(Slice falling, IntToDoubleFunction shares, PairFunction probabilities) {
        return new Ranking() {
            @Override
            public double share(int x) {
                return shares.applyAsDouble(x);
            }

            @Override
            public double probability(int x, int y) {
                return probabilities.of(x, y);
            }

            @Override
            public Iterator<Pair> descending() {
                return IntStream.range(0, falling.cells())
                        .mapToObj(c -> new Pair(falling.x()[c], falling.y()[c], falling.counts()[c]))
                        .iterator();
            }
        };
    }

    /** After this many pairs, {@link Mixture#top} settles for the best so far. */
    private static int mostVisits(int limit) {
        return (int) Math.min(Integer.MAX_VALUE, 200_000 + 100L * limit);
    }

    /** The product of the shares of observed labels. */
    static Ranking independent(FadingCounts memory) {
        return new Product(memory.commonestLabels(0), memory.commonestLabels(1), memory::x, memory::y);
    }

    /** The product of two distributions. */
    static Product independent(double[] x, double[] y) {
        return new Product(Vectors.top(x, x.length), Vectors.top(y, y.length), k -> x[k], n -> y[n]);
    }

    /** A rank-one distribution; the label arrays are sorted by falling probability. */
    record Product(int[] xLabels, int[] yLabels, IntToDoubleFunction x, IntToDoubleFunction y) implements Ranking {
        /**
         * A component times a source's habits by value. It lists only the source's own labels and the component's {@code
         * limit} likeliest, so that the cost does not grow with the labels of all sources.
         */
        Product times(Parameters parameters, int source, int component, int limit) {
            ValueHabits habits = parameters.valueHabits(source);
            if (habits.isEmpty()) {
                return this;
            }
            double ofY = habits.mean(Side.Y, parameters.y(), component);
            IntToDoubleFunction ownX = k -> x.applyAsDouble(k) * habits.multiplier(Side.X, k) * habits.scale() * ofY;
            IntToDoubleFunction ownY = n -> y.applyAsDouble(n) * habits.multiplier(Side.Y, n) / ofY;
            Slice own = parameters.habits().orElseThrow().counts().get(source);
            return new Product(
                    likeliest(own.x(), xLabels, limit, ownX), likeliest(own.y(), yLabels, limit, ownY), ownX, ownY);
        }

        private static int[] likeliest(int[] own, int[] common, int limit, IntToDoubleFunction probability) {
            int[] labels = IntStream.concat(
                            Arrays.stream(own), Arrays.stream(common).limit(limit + 1L))
                    .distinct()
                    .toArray();
            return Arrays.stream(Vectors.top(
                            Arrays.stream(labels).mapToDouble(probability).toArray(), labels.length))
                    .map(at -> labels[at])
                    .toArray();
        }

        @Override
        public double share(int xLabel) {
            return x.applyAsDouble(xLabel);
        }

        @Override
        public double probability(int xLabel, int yLabel) {
            return x.applyAsDouble(xLabel) * y.applyAsDouble(yLabel);
        }

        @Override
        public Iterator<Pair> descending() {
            // The frontier holds places in the two sorted lists, not labels.
            PriorityQueue<Pair> frontier = new PriorityQueue<>(LIKELIEST_FIRST);
            frontier.add(at(0, 0));
            return new Iterator<>() {
                @Override
                public boolean hasNext() {
                    return !frontier.isEmpty();
                }

                @Override
                public Pair next() {
                    Pair place = frontier.remove();
                    if (place.y() + 1 < yLabels.length) {
                        frontier.add(at(place.x(), place.y() + 1));
                    }
                    if (place.y() == 0 && place.x() + 1 < xLabels.length) {
                        frontier.add(at(place.x() + 1, 0));
                    }
                    return new Pair(xLabels[place.x()], yLabels[place.y()], place.probability());
                }
            };
        }

        private Pair at(int xPlace, int yPlace) {
            return new Pair(xPlace, yPlace, probability(xLabels[xPlace], yLabels[yPlace]));
        }
    }

    /** A weighted sum of rankings. */
    record Mixture(List<Ranking> parts, double[] weights) {
        double probability(int x, int y) {
            double sum = 0;
            for (int e = 0; e < weights.length; e++) {
                sum += weights[e] > 0 ? weights[e] * parts.get(e).probability(x, y) : 0;
            }
            return sum;
        }

        double share(int x) {
            return Vectors.sum(Vectors.of(
                    weights.length,
                    e -> weights[e] > 0 ? weights[e] * parts.get(e).share(x) : 0));
        }

        /**
         * The likeliest pairs, by Fagin's threshold algorithm: go down the parts' lists until no pair that is still
         * unseen could beat those in hand. Pairs are ranked by their probability times a {@code weight} of at most 1, and
         * those of weight 0 are left out.
         */
        List<Pair> top(int limit, PairFunction weight) {
            List<Iterator<Pair>> lists = parts.stream().map(Ranking::descending).toList();
            double[] bounds = weights.clone();
            CellTable seen = new CellTable();
            PriorityQueue<Pair> best = new PriorityQueue<>(LIKELIEST_FIRST.reversed());
            for (int visits = 0; visits < mostVisits(limit); visits++) {
                double unseen = Vectors.sum(bounds);
                if (unseen == 0
                        || limit == 0
                        || (best.size() == limit && best.element().probability() >= unseen * (1 - 1e-12))) {
                    break;
                }
                // Mostly the part that could add most, but each gets its turn: a flat one never lowers its bound.
                int e = visits % 2 == 0 ? Vectors.argMax(bounds) : visits / 2 % bounds.length;
                if (bounds[e] == 0 || !lists.get(e).hasNext()) {
                    bounds[e] = 0;
                    continue;
                }
                Pair next = lists.get(e).next();
                bounds[e] = weights[e] * next.probability();
                boolean hopeless = best.size() == limit
                        && fallsShort(next, bounds, best.element().probability());
                double factor = weight.of(next.x(), next.y());
                if (!hopeless && seen.get(next.x(), next.y()) == 0 && factor > 0) {
                    seen.add(next.x(), next.y(), 1);
                    best.add(new Pair(next.x(), next.y(), factor * probability(next.x(), next.y())));
                    if (best.size() > limit) {
                        best.remove();
                    }
                }
            }
            return best.stream()
                    .sorted(LIKELIEST_FIRST)
                    .map(pair -> new Pair(pair.x(), pair.y(), pair.probability() / weight.of(pair.x(), pair.y())))
                    .toList();
        }

        /** Whether a pair that no list has shown before is less likely than {@code least}; it looks at few parts. */
        private boolean fallsShort(Pair pair, double[] bounds, double least) {
            double most = Vectors.sum(bounds);
            for (int e = 0; e < bounds.length && most >= least; e++) {
                most -= bounds[e] > 0 ? bounds[e] - weights[e] * parts.get(e).probability(pair.x(), pair.y()) : 0;
            }
            return most < least * (1 - 1e-12);
        }
    }
}
