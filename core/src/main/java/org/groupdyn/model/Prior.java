package org.groupdyn.model;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.groupdyn.data.Counts;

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
 */
public record Prior(
        double strength,
        double[] xShares,
        double[] yShares,
        boolean symmetric,
        Optional<Matrix> hold,
        Optional<Earlier> earlier) {
    /** Parameters, and the events behind each of their components. */
    public record Earlier(Parameters parameters, double[] stateEvents) {}

    /** Added to every label's events, so that a label that was held out keeps a probability. */
    private static final double LABEL_PSEUDO_EVENTS = 0.5;

    /** A running product takes its logarithm before it falls below this. */
    private static final double SMALL = 1e-150;

    /** A prior without an earlier fit. */
    public Prior(double strength, double[] xShares, double[] yShares, boolean symmetric, Optional<Matrix> hold) {
        this(strength, xShares, yShares, symmetric, hold, Optional.empty());
    }

    /** A prior that shrinks states toward the frequencies in {@code counts}. */
    public static Prior of(Counts counts, double strength) {
        return of(counts.xTotals(), counts.yTotals(), counts.axes().symmetric(), strength);
    }

    /** The same, from the events of each x label and of each y label. */
    public static Prior of(double[] xTotals, double[] yTotals, boolean symmetric, double strength) {
        double[] x = shares(xTotals);
        return new Prior(strength, x, symmetric ? x : shares(yTotals), symmetric, Optional.empty());
    }

    private static double[] shares(double[] totals) {
        return Vectors.normalized(Vectors.of(totals.length, k -> totals[k] + LABEL_PSEUDO_EVENTS));
    }

    /** This prior with another smoothing strength. */
    public Prior withStrength(double other) {
        return new Prior(other, xShares, yShares, symmetric, hold, earlier);
    }

    /** This prior with another hold, or none. */
    public Prior withHold(Optional<Matrix> other) {
        return new Prior(strength, xShares, yShares, symmetric, other, earlier);
    }

    /** This prior with an earlier fit. */
    public Prior withEarlier(Earlier other) {
        return new Prior(strength, xShares, yShares, symmetric, hold, Optional.of(other));
    }

    /** The prior on X of parameters that have habits. It takes the place of the smoothing. */
    public Anchor xAnchor(Parameters parameters) {
        return anchor(parameters, Parameters::x, Habits.Shrinkage::x);
    }

    /** The same for Y. */
    public Anchor yAnchor(Parameters parameters) {
        return anchor(parameters, Parameters::y, Habits.Shrinkage::y);
    }

    private Anchor anchor(
            Parameters parameters, Function<Parameters, Matrix> side, Function<Habits.Shrinkage, double[]> strengths) {
        Habits habits = parameters.habits().orElseThrow();
        int[] groupOf = IntStream.range(0, parameters.order().components())
                .map(parameters.order()::groupOf)
                .toArray();
        double[] byGroup = strengths.apply(habits.shrinkage());
        Matrix centre = earlier.map(old -> side.apply(old.parameters))
                .orElseGet(() -> side.apply(habits.usual()).selectColumns(groupOf));
        double[] events = earlier.map(Earlier::stateEvents).orElse(new double[groupOf.length]);
        return new Anchor(
                centre,
                Matrix.of(centre.rows(), groupOf.length, (k, r) -> byGroup[groupOf[r]] + events[r] * centre.get(k, r)));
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
            double states = xAnchor(parameters).logDensity(parameters.x())
                    + yAnchor(parameters).logDensity(parameters.y());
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
        return strength == 0 ? 0 : strength * (toward(xShares, x) + toward(yShares, y));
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
        return estimate(counts, xShares);
    }

    /** The same for y. */
    public Matrix estimateY(Matrix counts) {
        return estimate(counts, yShares);
    }

    private Matrix estimate(Matrix counts, double[] shares) {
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
