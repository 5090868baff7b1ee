package org.groupdyn.init.start;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.groupdyn.data.Counts;
import org.groupdyn.data.Slice;
import org.groupdyn.fit.FreeFit;
import org.groupdyn.init.moves.Draft;
import org.groupdyn.model.Chain;
import org.groupdyn.model.Decomposition;
import org.groupdyn.model.Matrix;
import org.groupdyn.model.Order;
import org.groupdyn.model.Parameters;
import org.groupdyn.model.Prior;
import org.groupdyn.model.Vectors;
import org.groupdyn.sampling.Split;
import org.groupdyn.spi.Seeds;
import org.groupdyn.spi.Workers;

/** The paper's static model: a decomposition of rank J, with time summed out. */
public final class StaticModel {
    /** In nats an event. */
    private static final double NEAR_TIE = 0.02;

    private static final int HEAT_ITERATIONS = 8;
    private static final int ITERATIONS = 40;
    private static final double TOLERANCE = 1e-5;
    /** A start's component is this much one source's frequencies; the rest is the overall ones. */
    private static final double SEED_SHARE = 0.5;

    /** With several columns the cells can far outnumber the values and sources. The tries then see this many for each. */
    private static final double SAMPLE_CELLS = 200;

    private final Counts counts;

    /** The counts with time summed out, and the part of them on which tries are compared. */
    private final FreeFit whole;

    private final FreeFit pooled;
    private final Workers sideBySide;

    /** For the counts and prior of {@code free}. */
    public StaticModel(FreeFit free) {
        this.counts = free.counts();
        this.whole = new FreeFit(counts.pooled(), free.prior(), free.kernel(), free.workers());
        double share = SAMPLE_CELLS
                * (counts.axes().values() + counts.series().size())
                / whole.counts().cells();
        this.pooled = counts.axes().isCombined() && share < 1
                ? new FreeFit(Split.of(whole.counts(), share, 0).heldOut(), free.prior(), free.kernel(), free.workers())
                : whole;
        this.sideBySide = free.workers().forFitsOf(pooled.counts());
    }

    /** The best of some tries, as a draft with one state in each group. {@link LeaveOneSourceOut} settles a near tie. */
    public Draft fit(int groups, int tries, long seed) {
        Decomposition parts = bySource(groups, tries, seed);
        int[] sourceOf = counts.series().stream()
                .flatMapToInt(series -> series.slices().stream().mapToInt(slice -> series.source()))
                .toArray();
        Matrix weights =
                Matrix.of(sourceOf.length, groups, (s, j) -> parts.weights().get(sourceOf[s], j));
        return Draft.of(new Decomposition(weights, parts.x(), parts.y()), Order.uniform(groups, 1));
    }

    /** The same as parameters. */
    public Parameters parameters(int groups, int tries, long seed) {
        return toParameters(bySource(groups, tries, seed));
    }

    /** A quicker model, for comparing numbers of groups: only the try that leads after a short run goes on. */
    public Parameters rough(int groups, int tries, long seed) {
        FreeFit.Fitted leader =
                Collections.max(heats(groups, tries, seed), Comparator.comparingDouble(FreeFit.Fitted::objective));
        return toParameters(settle(leaders(leader.decomposition()), groups, Seeds.random(seed, tries))
                .decomposition());
    }

    private static Parameters toParameters(Decomposition parts) {
        return new Parameters(
                parts.weights(), Collections.nCopies(parts.rank(), Chain.sticky(1, 1)), parts.x(), parts.y());
    }

    /** The better half of the tries goes on. */
    private Decomposition bySource(int groups, int tries, long seed) {
        List<List<Integer>> partitions = heats(groups, tries, seed).stream()
                .sorted(Comparator.comparingDouble(heat -> -heat.objective()))
                .map(heat -> leaders(heat.decomposition()))
                .distinct()
                .limit((tries + 1) / 2)
                .toList();
        Decomposition best = choose(sideBySide.map(
                partitions.size(), at -> settle(partitions.get(at), groups, Seeds.random(seed, tries + at))));
        return pooled.counts().cells() < whole.counts().cells()
                ? whole.improve(best, ITERATIONS, TOLERANCE).decomposition()
                : best;
    }

    /** A short run from each of some starts. */
    private List<FreeFit.Fitted> heats(int groups, int tries, long seed) {
        return sideBySide.map(
                groups == 1 ? 1 : tries,
                attempt -> pooled.improve(start(groups, Seeds.random(seed, attempt)), HEAT_ITERATIONS, TOLERANCE));
    }

    /** Each source's leading group, numbered in order of appearance. */
    private static List<Integer> leaders(Decomposition parts) {
        Map<Integer, Integer> numbers = new HashMap<>();
        return IntStream.range(0, parts.weights().rows())
                .mapToObj(i ->
                        numbers.computeIfAbsent(Vectors.argMax(parts.weights().row(i)), any -> numbers.size()))
                .toList();
    }

    /** Starting again from a try's partition of the sources clears the labels that it left in the wrong group. */
    private FreeFit.Fitted settle(List<Integer> leaders, int groups, RandomGenerator random) {
        Decomposition noise = pooled.randomStart(groups, random);
        Matrix weights = Matrix.of(
                        leaders.size(),
                        groups,
                        (i, j) ->
                                leaders.get(i) == j ? 1 : 0.1 * noise.weights().get(i, j))
                .normalizeRows();
        return pooled.improve(new Decomposition(weights, noise.x(), noise.y()), ITERATIONS, TOLERANCE);
    }

    private Decomposition choose(List<FreeFit.Fitted> tries) {
        double best =
                tries.stream().mapToDouble(FreeFit.Fitted::objective).max().orElseThrow();
        List<Decomposition> tied = tries.stream()
                .filter(one ->
                        one.objective() >= best - NEAR_TIE * pooled.counts().events())
                .map(FreeFit.Fitted::decomposition)
                .toList();
        List<Double> cohesions = sideBySide.map(
                tied.size(),
                at -> tied.size() == 1 ? 0 : LeaveOneSourceOut.of(tied.get(at), pooled.counts(), pooled.prior()));
        return tied.get(cohesions.indexOf(Collections.max(cohesions)));
    }

    /** Seeds each component from a source that those before explain badly, as k-means++ does. */
    private Decomposition start(int groups, RandomGenerator random) {
        List<Slice> sources = pooled.counts().slices();
        Decomposition noise = pooled.randomStart(groups, random);
        Prior prior = pooled.prior();
        double[][] x = new double[groups][];
        double[][] y = new double[groups][];
        double[] need = Vectors.of(sources.size(), i -> Math.sqrt(sources.get(i).events()));
        for (int j = 0; j < groups; j++) {
            int chosen = Vectors.draw(Vectors.normalized(need), random);
            x[j] = blend(noise.x().column(j), sources.get(chosen), Slice::x);
            y[j] = prior.symmetric() ? x[j] : blend(noise.y().column(j), sources.get(chosen), Slice::y);
            Matrix seedX = prior.admitX(Matrix.ofColumns(x[j]));
            Matrix seedY = prior.admitY(Matrix.ofColumns(y[j]));
            for (int i = 0; i < need.length; i++) {
                double lift = (lift(seedX, prior.xOverall(), sources.get(i), Slice::x)
                                + lift(seedY, prior.yOverall(), sources.get(i), Slice::y))
                        / 2;
                need[i] *= i == chosen ? 0 : Math.min(1, 1 / (lift * lift));
            }
        }
        return new Decomposition(
                Matrix.of(sources.size(), groups, (i, j) -> 1.0 / groups), Matrix.ofColumns(x), Matrix.ofColumns(y));
    }

    private static double[] blend(double[] base, Slice source, Function<Slice, int[]> side) {
        for (int c = 0; c < source.cells(); c++) {
            base[side.apply(source)[c]] += SEED_SHARE / (1 - SEED_SHARE) * source.counts()[c] / source.size();
        }
        return Vectors.normalized(base);
    }

    /** How much likelier a source's labels are under a component than overall, on average. */
    private static double lift(Matrix component, Matrix overall, Slice source, Function<Slice, int[]> side) {
        int[] labels = side.apply(source);
        double sum = 0;
        for (int c = 0; c < labels.length; c++) {
            sum += source.counts()[c] / source.size() * component.get(labels[c], 0) / overall.get(labels[c], 0);
        }
        return sum;
    }
}
