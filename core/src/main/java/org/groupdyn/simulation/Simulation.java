package org.groupdyn.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.groupdyn.data.Axes;
import org.groupdyn.data.CellTable;
import org.groupdyn.data.Combination;
import org.groupdyn.data.Counts;
import org.groupdyn.data.Labels;
import org.groupdyn.data.Series;
import org.groupdyn.data.Side;
import org.groupdyn.data.Slice;
import org.groupdyn.data.TimeGrid;
import org.groupdyn.model.Chain;
import org.groupdyn.model.Decomposition;
import org.groupdyn.model.Factors;
import org.groupdyn.model.Matrix;
import org.groupdyn.model.Order;
import org.groupdyn.model.PairDistribution;
import org.groupdyn.model.Parameters;
import org.groupdyn.model.Timeline;
import org.groupdyn.model.Vectors;
import org.groupdyn.sampling.Sampler;
import org.hipparchus.distribution.discrete.BinomialDistribution;
import org.hipparchus.random.RandomDataGenerator;

/**
 * Events drawn from a model by its generative process, with the truth behind them.
 *
 * @param paths the component of each source, period and group; periods are numbered from 1 in the counts
 */
public record Simulation(Parameters truth, Counts counts, int[][][] paths) {
    /** From this many events a cell on, a slice is drawn cell by cell instead of event by event. */
    private static final int DENSE = 200;

    /**
     * Random parameters. Memberships are uniform over the simplex, and initial distributions uniform.
     *
     * @param concentration of the Dirichlet distribution of each state; small values set states far apart
     * @param stay the probability that a state stays; the rest of its row is random
     * @param groups draws the states and the chains
     * @param sources draws the memberships
     */
    public static Parameters plant(
            Axes axes,
            Order order,
            double concentration,
            double stay,
            RandomGenerator groups,
            RandomGenerator sources) {
        Function<Labels, Matrix> side = labels -> new Factors(
                        labels,
                        labels.columns().stream()
                                .map(column -> columns(
                                        order.components(),
                                        () -> Vectors.dirichlet(column.values().size(), concentration, groups)))
                                .toList())
                .product();
        Matrix x = side.apply(axes.x());
        Matrix y = axes.symmetric() ? x : side.apply(axes.y());
        List<Chain> chains = new ArrayList<>();
        for (int states : order.states()) {
            Matrix moves = Matrix.of(states, states, (from, to) -> from == to ? 0 : groups.nextExponential())
                    .normalizeRows();
            Matrix transition =
                    Matrix.of(states, states, (from, to) -> (from == to ? stay : 0) + (1 - stay) * moves.get(from, to));
            chains.add(new Chain(Vectors.of(states, q -> 1.0 / states), transition));
        }
        return new Parameters(
                columns(axes.sources().size(), () -> Vectors.dirichlet(order.groups(), 1, sources))
                        .transposed(),
                chains,
                x,
                y);
    }

    private static Matrix columns(int count, Supplier<double[]> column) {
        return Matrix.ofColumns(Stream.generate(column).limit(count).toArray(double[][]::new));
    }

    /** Sources s1.., labels x1.. and y1.., and periods that are their own numbers. */
    public static Axes axes(int sources, int xLabels, int yLabels) {
        return axes(sources, new int[] {xLabels}, new int[] {yLabels});
    }

    /**
     * The same with a size for each column of a side. Several columns are named x1, x2 and so on, and have the values 1, 2 and so
     * on. Their labels are only enough to hold each value, since a draw adds the combinations that it makes.
     */
    public static Axes axes(int sources, int[] xSizes, int[] ySizes) {
        return new Axes(Labels.numbered("s", sources), labels("x", xSizes), labels("y", ySizes), TimeGrid.UNIT, false);
    }

    private static Labels labels(String side, int[] sizes) {
        return sizes.length == 1
                ? Labels.numbered(side, sizes[0])
                : Labels.combinations(
                        Labels.numbered(side, sizes.length).names(),
                        IntStream.range(0, Arrays.stream(sizes).max().orElseThrow())
                                .mapToObj(k -> Combination.join(Arrays.stream(sizes)
                                        .mapToObj(size -> String.valueOf(1 + k % size))
                                        .toList()))
                                .toList());
    }

    /** Draws {@code periods} periods for every source, with {@code events} events in each, or that many on average. */
    public static Simulation draw(
            Axes axes, Parameters truth, int periods, double events, boolean poisson, RandomGenerator random) {
        Order order = truth.order();
        RandomDataGenerator sizes = new RandomDataGenerator(random.nextLong());
        int[][][] paths = new int[axes.sources().size()][periods][order.groups()];
        List<Series> outline = new ArrayList<>();
        for (int i = 0; i < paths.length; i++) {
            List<Slice> slices = new ArrayList<>();
            for (int t = 0; t < periods; t++) {
                for (int j = 0; j < order.groups(); j++) {
                    Chain chain = truth.chains().get(j);
                    double[] next = t == 0
                            ? chain.initial()
                            : chain.transitionInto(t + 1L).row(paths[i][t - 1][j] - order.first(j));
                    paths[i][t][j] = i > 0 && truth.timeline() == Timeline.SHARED
                            ? paths[0][t][j]
                            : order.first(j) + Vectors.draw(next, random);
                }
                slices.add(Slice.empty(t + 1L, poisson ? sizes.nextPoisson(events) : Math.rint(events)));
            }
            outline.add(new Series(
                    i, slices.stream().filter(slice -> slice.size() > 0).toList()));
        }
        Counts sized = new Counts(axes, outline);
        Counts counts = new Simulation(truth, sized, paths).redraw(sized, random);
        return new Simulation(truth.withCombinations(counts.axes()), counts, paths);
    }

    /** New events along the same paths, with the slices and sizes of some counts. New combinations follow their labels. */
    public Counts redraw(Counts like, RandomGenerator random) {
        Axes axes = like.axes();
        LabelSampler x = new LabelSampler(Side.X, axes.x(), truth.x());
        LabelSampler y = new LabelSampler(Side.Y, axes.y(), truth.y());
        List<Series> all = new ArrayList<>();
        for (Series series : like.series()) {
            PairSampler pairs = new PairSampler(truth, series.source(), x, y, random);
            Sampler group = new Sampler(truth.membership().row(series.source()));
            List<Slice> slices = new ArrayList<>();
            for (Slice slice : series.slices()) {
                CellTable cells = new CellTable();
                CellTable.Visitor add = axes.symmetric() ? cells::addUnordered : cells::add;
                int size = (int) slice.size();
                if (!axes.isCombined()
                        && size >= (double) DENSE * axes.x().size() * axes.y().size()) {
                    drawCells(
                            truth.pairs(series.source()), present(series.source(), slice.period()), size, random, add);
                } else {
                    for (int event = 0; event < size; event++) {
                        int r = paths[series.source()][(int) slice.period() - 1][group.draw(random)];
                        pairs.draw(r, add);
                    }
                }
                slices.add(cells.toSlice(slice.period()));
            }
            all.add(new Series(series.source(), slices));
        }
        return new Counts(new Axes(axes.sources(), x.labels(), y.labels(), axes.time(), axes.symmetric()), all);
    }

    /** A multinomial as a chain of binomials. */
    private void drawCells(
            PairDistribution pairs, double[] states, int size, RandomGenerator random, CellTable.Visitor add) {
        double[] weights = pairs.weights(states);
        int left = size;
        double mass = 1;
        for (int k = 0; k < truth.x().rows(); k++) {
            for (int n = 0; n < truth.y().rows() && left > 0; n++) {
                double p = pairs.probability(weights, k, n);
                int count = p >= mass - 1e-13
                        ? left
                        : new BinomialDistribution(left, p / mass).inverseCumulativeProbability(random.nextDouble());
                add.visit(k, n, count);
                left -= count;
                mass -= p;
            }
        }
    }

    private double[] present(int source, long period) {
        double[] present = new double[truth.order().components()];
        for (int r : paths[source][(int) period - 1]) {
            present[r] = 1;
        }
        return present;
    }

    /** The true distribution of each slice of some counts over the same sources and periods, without habits. */
    public Decomposition decomposition(Counts of) {
        List<double[]> rows = of.series().stream()
                .flatMap(series -> series.slices().stream()
                        .map(slice -> truth.weights(series.source(), present(series.source(), slice.period()))))
                .toList();
        return new Decomposition(
                Matrix.of(rows.size(), truth.order().components(), (s, r) -> rows.get(s)[r]), truth.x(), truth.y());
    }
}
