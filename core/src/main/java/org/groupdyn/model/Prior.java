package org.groupdyn.model;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.groupdyn.data.Axes;
import org.groupdyn.data.Counts;
import org.groupdyn.data.Labels;
import org.groupdyn.data.Side;

/**
 * Smoothing, as Dirichlet priors. Each state's x and y get {@code strength} pseudo-events, spread like the overall
 * frequencies. Each membership, initial distribution and transition row gets {@link #evenStrength} spread evenly.
 * Strength 0 is plain maximum likelihood.
 *
 * @param xShares the overall distribution of x; never write to it
 * @param yShares the same for y
 * @param symmetric whether X and Y are one parameter
 * @param hold further pseudo-events for each source and group, which hold memberships near settled ones
 * @param earlier for a model with habits, an earlier fit that stands in for data which is no longer at hand
 * @param xOverall {@code xShares} as one state. With several columns it is the product of their overall distributions, and
 *     each column is smoothed apart
 * @param yOverall the same for y
 */
public record Prior(
        double strength,
        double[] xShares,
        double[] yShares,
        boolean symmetric,
        Optional<Matrix> hold,
        Optional<Earlier> earlier,
        Matrix xOverall,
        Matrix yOverall) {
    /** Parameters, and the events behind each of their components. */
    public record Earlier(Parameters parameters, double[] stateEvents) {}

    /** Added to every label's events, so that a label that was held out keeps a probability. */
    private static final double LABEL_PSEUDO_EVENTS = 0.5;

    /** A running product takes its logarithm before it falls below this. */
    private static final double SMALL = 1e-150;

    /** A prior for one column on each side. */
    public Prior(
            double strength,
            double[] xShares,
            double[] yShares,
            boolean symmetric,
            Optional<Matrix> hold,
            Optional<Earlier> earlier) {
        this(
                strength,
                xShares,
                yShares,
                symmetric,
                hold,
                earlier,
                Matrix.ofColumns(xShares),
                Matrix.ofColumns(yShares));
    }

    /** The same without an earlier fit. */
    public Prior(double strength, double[] xShares, double[] yShares, boolean symmetric, Optional<Matrix> hold) {
        this(strength, xShares, yShares, symmetric, hold, Optional.empty());
    }

    /** A prior that shrinks states toward the frequencies in {@code counts}. */
    public static Prior of(Counts counts, double strength) {
        return of(counts.axes(), counts.xTotals(), counts.yTotals(), strength);
    }

    /** The same, from the events of each x label and of each y label. */
    public static Prior of(Axes axes, double[] xTotals, double[] yTotals, double strength) {
        double[] x = shares(xTotals);
        Matrix overall = overall(axes.x(), xTotals);
        return new Prior(
                strength,
                x,
                axes.symmetric() ? x : shares(yTotals),
                axes.symmetric(),
                Optional.empty(),
                Optional.empty(),
                overall,
                axes.symmetric() ? overall : overall(axes.y(), yTotals));
    }

    private static Matrix overall(Labels labels, double[] totals) {
        return new Factors(
                        labels,
                        labels.columns().stream()
                                .map(column -> Matrix.ofColumns(shares(column.totals(totals))))
                                .toList())
                .product();
    }

    /** The same for one column on each side. */
    public static Prior of(double[] xTotals, double[] yTotals, boolean symmetric, double strength) {
        double[] x = shares(xTotals);
        return new Prior(strength, x, symmetric ? x : shares(yTotals), symmetric, Optional.empty());
    }

    private static double[] shares(double[] totals) {
        return Vectors.normalized(Vectors.of(totals.length, k -> totals[k] + LABEL_PSEUDO_EVENTS));
    }

    /** This prior with another smoothing strength. */
    public Prior withStrength(double other) {
        return new Prior(other, xShares, yShares, symmetric, hold, earlier, xOverall, yOverall);
    }

    /** This prior with another hold, or none. */
    public Prior withHold(Optional<Matrix> other) {
        return new Prior(strength, xShares, yShares, symmetric, other, earlier, xOverall, yOverall);
    }

    /** This prior with an earlier fit. */
    public Prior withEarlier(Earlier other) {
        return new Prior(strength, xShares, yShares, symmetric, hold, Optional.of(other), xOverall, yOverall);
    }

    /** The nearest states that this prior covers: with several columns, the products of their shares by column. */
    public Matrix admitX(Matrix states) {
        return admit(states, xOverall);
    }

    /** The same for Y. */
    public Matrix admitY(Matrix states) {
        return admit(states, yOverall);
    }

    private static Matrix admit(Matrix states, Matrix overall) {
        return states.factors().isPresent() || overall.factors().isEmpty()
                ? states
                : Factors.zip(states, overall, (sums, any) -> sums.normalizeColumns());
    }

    /** The prior on X of parameters that have habits and one x column. It takes the place of the smoothing. */
    public Anchor xAnchor(Parameters parameters) {
        return anchors(parameters, Side.X).get(0);
    }

    /** The same for Y. */
    public Anchor yAnchor(Parameters parameters) {
        return anchors(parameters, Side.Y).get(0);
    }

    /** The same for each column of a side. */
    public List<Anchor> anchors(Parameters parameters, Side side) {
        Habits habits = parameters.habits().orElseThrow();
        Order order = parameters.order();
        int[] groupOf =
                IntStream.range(0, order.components()).map(order::groupOf).toArray();
        List<Matrix> centres = earlier.map(old -> Factors.listOf(old.parameters.states(side)))
                .orElseGet(() -> Factors.listOf(habits.usual().states(side)).stream()
                        .map(usual -> usual.selectColumns(groupOf))
                        .toList());
        double[] events = earlier.map(Earlier::stateEvents).orElse(new double[groupOf.length]);
        return IntStream.range(0, centres.size())
                .mapToObj(c -> new Anchor(
                        centres.get(c),
                        Matrix.of(
                                centres.get(c).rows(),
                                groupOf.length,
                                (k, r) -> habits.shrinkage(side, c, groupOf[r])
                                        + events[r] * centres.get(c).get(k, r))))
                .toList();
    }

    private double anchored(Parameters parameters, Side side) {
        List<Anchor> anchors = anchors(parameters, side);
        List<Matrix> factors = Factors.listOf(parameters.states(side));
        return Vectors.sum(Vectors.of(anchors.size(), c -> anchors.get(c).logDensity(factors.get(c))));
    }

    /** Expected counts by source and group, with the pseudo-events of the hold. */
    public Matrix held(Matrix counts) {
        return hold.map(extra ->
                        Matrix.of(counts.rows(), counts.columns(), (i, j) -> counts.get(i, j) + extra.get(i, j)))
                .orElse(counts);
    }

    private static double holding(Matrix membership, Matrix pseudoEvents, Matrix settled) {
        return Vectors.sum(Matrix.of(
                        membership.rows(),
                        membership.columns(),
                        (i, j) -> pseudoEvents.get(i, j) > 0
                                ? pseudoEvents.get(i, j) * Math.log(membership.get(i, j) / settled.get(i, j))
                                : 0)
                .values());
    }

    /** The pseudo-events of a membership, an initial distribution or a transition row. */
    public double evenStrength() {
        return Math.min(1, strength);
    }

    /** The log prior up to a constant, which is chosen so that states at the overall frequencies cost nothing. */
    public double logDensity(Parameters parameters) {
        double calendars = parameters.chains().stream()
                .flatMap(chain -> chain.calendar().stream())
                .mapToDouble(CalendarTransitions::logPrior)
                .sum();
        if (parameters.habits().isPresent()) {
            double states = anchored(parameters, Side.X) + anchored(parameters, Side.Y);
            return calendars
                    + evenly(0, parameters.chains())
                    + states / parameters.habits().get().shrinkage().burst();
        }
        double held = calendars
                + hold.map(extra -> holding(parameters.membership(), extra, extra.normalizeRows()))
                        .orElse(0.0);
        return strength == 0
                ? held
                : held
                        + evenly(evenly(parameters.membership()), parameters.chains())
                        + logDensity(parameters.x(), parameters.y());
    }

    /** The log prior of the chains' initial distributions and plain transitions, and of another evenly smoothed part. */
    private double evenly(double other, List<Chain> chains) {
        double sum = other;
        for (Chain chain : chains) {
            sum += evenly(Matrix.ofRows(chain.initial()))
                    + (chain.calendar().isEmpty() ? evenly(chain.transition()) : 0);
        }
        return strength == 0 ? 0 : evenStrength() * sum;
    }

    /** The states' part of {@link #logDensity(Parameters)}. */
    public double logDensity(Matrix x, Matrix y) {
        return strength == 0 ? 0 : strength * (toward(xOverall, admitX(x)) + toward(yOverall, admitY(y)));
    }

    private static double toward(Matrix overall, Matrix states) {
        List<Matrix> shares = Factors.listOf(overall);
        List<Matrix> factors = Factors.listOf(states);
        return Vectors.sum(Vectors.of(shares.size(), c -> toward(shares.get(c).column(0), factors.get(c))));
    }

    private static double toward(double[] shares, Matrix states) {
        double sum = 0;
        for (int k = 0; k < states.rows(); k++) {
            sum += shares[k] * logProduct(states, k, 1 / shares[k]);
        }
        return sum;
    }

    private static double evenly(Matrix rows) {
        double sum = 0;
        for (int row = 0; row < rows.rows(); row++) {
            sum += logProduct(rows, row, rows.columns());
        }
        return sum / rows.columns();
    }

    private static double logProduct(Matrix matrix, int row, double scale) {
        double log = 0;
        double product = 1;
        for (int column = 0; column < matrix.columns(); column++) {
            product *= scale * matrix.get(row, column);
            if (product < SMALL || product > 1 / SMALL) {
                log += Math.log(product);
                product = 1;
            }
        }
        return log + Math.log(product);
    }

    /** The likeliest distributions over x, given expected counts with a column for each component. */
    public Matrix estimateX(Matrix counts) {
        return Factors.zip(counts, xOverall, this::estimate);
    }

    /** The same for y. */
    public Matrix estimateY(Matrix counts) {
        return Factors.zip(counts, yOverall, this::estimate);
    }

    private Matrix estimate(Matrix counts, Matrix overall) {
        double[] shares = overall.column(0);
        double[] totals = counts.columnSums();
        // A state without events, and without smoothing, takes the overall frequencies.
        double[] pseudo = Vectors.of(totals.length, r -> totals[r] + strength < SMALL ? 1 : strength);
        double[] scale = Vectors.of(totals.length, r -> 1 / (totals[r] + pseudo[r]));
        double[] from = counts.values();
        double[] to = new double[from.length];
        for (int k = 0, at = 0; k < shares.length; k++, at += counts.stride()) {
            for (int r = 0; r < totals.length; r++) {
                to[at + r] = (from[at + r] + pseudo[r] * shares[k]) * scale[r];
            }
        }
        return Matrix.wrap(counts.rows(), counts.columns(), to);
    }

    /** The likeliest distribution in each row, given expected counts. */
    public Matrix estimateRows(Matrix counts) {
        return counts.plus(evenStrength() / counts.columns()).normalizeRows();
    }
}
