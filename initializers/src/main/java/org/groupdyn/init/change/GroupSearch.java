package org.groupdyn.init.change;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.groupdyn.model.Vectors;
import org.groupdyn.spi.Seeds;
import org.groupdyn.spi.Workers;

/** Adds states to one group on one kind of tracks, for as long as they predict held-out periods better. */
final class GroupSearch {
    /**
     * A number of states, fitted with each fold held out.
     *
     * @param strengths for each side, the pseudo-witnesses that hold a rate at 1
     * @param gains for each slice, what it gained over no change while it was held out
     */
    record Fit(List<StatePath> paths, double[] strengths, double[] gains) {
        int states() {
            return paths.get(0).states();
        }

        double gain() {
            return Vectors.sum(gains);
        }
    }

    /** How many standard errors one more state must gain. */
    static final double ERRORS = 2;

    /**
     * The same for the second state. Where nothing changes, a chance likeness of two periods adds to the gain of both,
     * which doubles the variance of the sum.
     */
    private static final double FIRST_ERRORS = ERRORS * Math.sqrt(2);

    private static final double FIRST_STRENGTH = 9;
    private static final double LEAST_STRENGTH = 0.1;
    private static final double MOST_STRENGTH = 30_000;
    private static final int TRIAL_ITERATIONS = 2;
    private static final int ITERATIONS = 4;

    private final GroupLog log;
    private final Tracks tracks;
    private final List<Training> folds;
    private final Workers workers;
    private final long seed;

    /** The fits with 1, 2 and more states. The last may not be believed. */
    private final List<Fit> fits = new ArrayList<>();

    private int states = 1;

    GroupSearch(GroupLog log, Tracks tracks, Workers workers, long seed) {
        this.log = log;
        this.tracks = tracks;
        this.folds = IntStream.range(0, Folds.COUNT)
                .mapToObj(fold -> new Training(log, tracks, fold))
                .toList();
        this.workers = workers;
        this.seed = seed;
        fits.add(new Fit(
                Collections.nCopies(Folds.COUNT, StatePath.steady(tracks)),
                Vectors.of(log.sides().size(), side -> FIRST_STRENGTH),
                new double[log.slices()]));
    }

    GroupLog log() {
        return log;
    }

    Tracks tracks() {
        return tracks;
    }

    /** The fit with the states that have been taken. */
    Fit fit() {
        return fits.get(states - 1);
    }

    /** The fit with one state more. */
    Fit next() {
        if (fits.size() == states) {
            fits.add(grow(fit()));
        }
        return fits.get(states);
    }

    /** Takes one more state. */
    void advance() {
        states = next().states();
    }

    /** Whether one more state gains enough to be believed; {@code tie} is in nats a witness. */
    boolean believesNext(double tie) {
        Map<Long, Double> byPeriod = new TreeMap<>();
        PeriodGain.add(log, tracks.slices(), next().gains, fit().gains, byPeriod);
        double witnesses =
                Arrays.stream(tracks.slices()).mapToDouble(log::witnesses).sum()
                        / log.sides().size();
        return PeriodGain.of(byPeriod.values()).exceeds(states == 1 ? FIRST_ERRORS : ERRORS, tie * witnesses);
    }

    private Fit grow(Fit smaller) {
        List<Proposal> proposals = Proposal.suiting(tracks);
        Fit best = proposals.stream()
                .map(proposal -> score(
                        workers.map(Folds.COUNT, fold -> {
                            RandomGenerator random =
                                    Seeds.random(Seeds.derive(seed, proposal.name()), smaller.states());
                            Training training = folds.get(fold);
                            StatePath start =
                                    proposal.grow(smaller.paths.get(fold), training, smaller.strengths, random);
                            return training.improve(start, smaller.strengths, TRIAL_ITERATIONS);
                        }),
                        smaller.strengths))
                .max(Comparator.comparingDouble(Fit::gain))
                .orElseThrow();
        double[] strengths = tune(best);
        Fit improved = score(
                workers.map(Folds.COUNT, fold -> folds.get(fold).improve(best.paths.get(fold), strengths, ITERATIONS)),
                strengths);
        return score(improved.paths, tune(improved));
    }

    private double[] tune(Fit fit) {
        return Vectors.of(
                fit.strengths.length,
                side -> Smoothing.best(
                        fit.strengths[side],
                        LEAST_STRENGTH,
                        MOST_STRENGTH,
                        strength -> Vectors.sum(gains(fit.paths, side, strength))));
    }

    private Fit score(List<StatePath> paths, double[] strengths) {
        double[] gains = new double[log.slices()];
        for (int side = 0; side < strengths.length; side++) {
            Vectors.add(gains, gains(paths, side, strengths[side]));
        }
        return new Fit(paths, strengths, gains);
    }

    private double[] gains(List<StatePath> paths, int side, double strength) {
        double[] gains = new double[log.slices()];
        workers.forEach(Folds.COUNT, fold -> folds.get(fold).addGains(side, paths.get(fold), strength, gains));
        return gains;
    }

    /** The states on all periods: the fold's that does best there. */
    GroupStates finish() {
        Training whole = new Training(log, tracks, Folds.NONE);
        Fit fit = fit();
        StatePath path = workers
                .map(
                        Folds.COUNT,
                        fold -> whole.improve(fit.paths.get(fold), fit.strengths, states == 1 ? 0 : ITERATIONS))
                .stream()
                .max(Comparator.comparingDouble(StatePath::logRatio))
                .orElseThrow();
        double[] strengths = states == 1 ? Vectors.of(fit.strengths.length, side -> MOST_STRENGTH) : fit.strengths;
        return new GroupStates(
                path,
                IntStream.range(0, strengths.length)
                        .mapToObj(side -> whole.rates(side, path, strengths[side]))
                        .toList(),
                strengths);
    }
}
