package org.groupdyn.predictors.baseline;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.groupdyn.data.CellTable;
import org.groupdyn.data.Series;
import org.groupdyn.data.Slice;
import org.groupdyn.data.TimeGrid;
import org.groupdyn.model.Prior;
import org.groupdyn.model.Vectors;
import org.groupdyn.spi.Capability;
import org.groupdyn.spi.Context;
import org.groupdyn.spi.ModelOnData;
import org.groupdyn.spi.Option;
import org.groupdyn.spi.Plugin;
import org.groupdyn.spi.Predictor;
import org.groupdyn.spi.Query;

/**
 * Ranks the y labels that a rule picks for an x, and then the source's most popular ones. The probabilities serve that
 * order, and are not tuned.
 */
public final class PlainRule implements Predictor {
    /** The share of an x label's probability that goes to the rule's picks, if it has any. */
    private static final double PICKED = 0.99;

    /** Picks a source's pairs for a period, each with a weight. */
    @FunctionalInterface
    private interface Rule {
        CellTable pick(ModelOnData data, Series series, long period);
    }

    /** Offers the rule that picks nothing. */
    public static final class Popular extends Plugin<Predictor> {
        public Popular() {
            super(SPI_VERSION, Predictor.class, "popular", "A baseline: the source's most popular labels.");
        }

        @Override
        public Predictor create(Context context) {
            return new PlainRule((data, series, period) -> new CellTable());
        }
    }

    /** Offers the rule of the latest pairs. */
    public static final class Recent extends Plugin<Predictor> {
        public Recent() {
            super(SPI_VERSION, Predictor.class, "recent", "A baseline: the pairs that the source had most recently.");
        }

        @Override
        public Predictor create(Context context) {
            return new PlainRule((data, series, period) -> latest(series, period));
        }
    }

    /** Offers the rule of a season ago. */
    public static final class Seasonal extends Plugin<Predictor> {
        private static final Option<Integer> PERIODS = Option.integer(
                "periods",
                0,
                0,
                Integer.MAX_VALUE,
                "The periods of a season. 0 is a day for hours, a week for days, a year for weeks and months, and else 1.");

        public Seasonal() {
            super(
                    SPI_VERSION,
                    Predictor.class,
                    "season-ago",
                    "A baseline: the source's pairs in the same period a season ago.",
                    PERIODS);
        }

        @Override
        public Predictor create(Context context) {
            int given = context.option(PERIODS);
            return new PlainRule((data, series, period) -> seasonAgo(
                    series,
                    period,
                    given > 0 ? given : season(data.counts().axes().time())));
        }
    }

    private final Rule rule;

    private PlainRule(Rule rule) {
        this.rule = rule;
    }

    /** A pair weighs 1 / (periods since), or a little more for a higher count, but never as much as a later one. */
    private static CellTable latest(Series series, long period) {
        CellTable picks = new CellTable();
        for (int s = series.slices().size() - 1; s >= 0; s--) {
            Slice slice = series.slices().get(s);
            for (int c = 0; slice.period() < period && c < slice.cells(); c++) {
                if (picks.get(slice.x()[c], slice.y()[c]) == 0) {
                    picks.add(slice.x()[c], slice.y()[c], 1 / (period - slice.period() + 1 / (1 + slice.counts()[c])));
                }
            }
        }
        return picks;
    }

    /** Where the source had no events one season ago, it looks back more seasons. */
    private static CellTable seasonAgo(Series series, long period, int season) {
        CellTable picks = new CellTable();
        series.slices().stream()
                .filter(slice -> slice.period() < period && (period - slice.period()) % season == 0)
                .reduce((earlier, later) -> later)
                .ifPresent(slice -> picks.add(slice, 1));
        return picks;
    }

    private static int season(TimeGrid grid) {
        if (!(grid instanceof TimeGrid.Calendar dated)) {
            return 1;
        }
        int units = switch (dated.unit()) {
            case SECOND -> 86_400;
            case MINUTE -> 1440;
            case HOUR -> 24;
            case DAY -> 7;
            case WEEK -> 52;
            case MONTH -> 12;
            case QUARTER -> 4;
            case YEAR -> 1;
        };
        return units % dated.multiple() == 0 ? units / dated.multiple() : 1;
    }

    @Override
    public Set<Capability> capabilities() {
        return Capability.WITH_COLUMNS;
    }

    @Override
    public double[][] predict(State state, ModelOnData data, List<Query> queries) {
        record Place(int source, long period) {}
        Map<Place, List<Integer>> byPlace = new LinkedHashMap<>();
        for (int q = 0; q < queries.size(); q++) {
            byPlace.computeIfAbsent(
                            new Place(queries.get(q).source(), queries.get(q).period()), any -> new ArrayList<>())
                    .add(q);
        }
        Prior overall = Prior.of(data.counts(), 0);
        double[][] probabilities = new double[queries.size()][];
        byPlace.forEach((place, own) -> {
            Series series = data.counts().series().get(place.source);
            double[] xShares = overall.xOverall().column(0);
            double[] yShares = overall.yOverall().column(0);
            for (Slice slice : series.slices()) {
                for (int c = 0; c < slice.cells(); c++) {
                    xShares[slice.x()[c]] += slice.counts()[c];
                    yShares[slice.y()[c]] += slice.counts()[c];
                }
            }
            Picks picks = new Picks(
                    rule.pick(data, series, place.period), Vectors.normalized(xShares), Vectors.normalized(yShares));
            for (int q : own) {
                Slice pairs = queries.get(q).pairs();
                probabilities[q] = Vectors.of(pairs.cells(), c -> picks.probability(pairs.x()[c], pairs.y()[c]));
            }
        });
        return probabilities;
    }

    /** A rule's picks, and the source's shares of the labels. */
    private static final class Picks {
        private final CellTable weights;
        private final double[] xShares;
        private final double[] yShares;
        private final double[] byX;
        private final double total;

        Picks(CellTable weights, double[] xShares, double[] yShares) {
            this.weights = weights;
            this.xShares = xShares;
            this.yShares = yShares;
            this.byX = new double[xShares.length];
            weights.forEach((x, y, weight) -> byX[x] += weight);
            this.total = Vectors.sum(byX);
        }

        double probability(int x, int y) {
            double share = total > 0 ? (xShares[x] + byX[x] / total) / 2 : xShares[x];
            return share * (byX[x] > 0 ? PICKED * weights.get(x, y) / byX[x] + (1 - PICKED) * yShares[y] : yShares[y]);
        }
    }
}
