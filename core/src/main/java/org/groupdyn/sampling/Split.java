package org.groupdyn.sampling;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.groupdyn.data.Axes;
import org.groupdyn.data.CellTable;
import org.groupdyn.data.Counts;
import org.groupdyn.data.Series;
import org.groupdyn.data.Slice;
import org.groupdyn.data.Team;

/**
 * Events parted at random. Both parts keep the axes and the list of slices of the whole, so slice {@code s} of one
 * is the same source and period as slice {@code s} of the other; a slice may be empty.
 */
public record Split(Counts training, Counts heldOut) {
    /** Above this many trials a binomial is drawn from its normal approximation. */
    private static final int EXACT_TRIALS = 200;

    /** Holds out each event, or each whole row of member lists, with probability {@code share}. */
    public static Split of(Counts counts, double share, long seed) {
        RandomGenerator random = new SplittableRandom(seed);
        Part training = new Part();
        Part heldOut = new Part();
        Deque<Team> teams = new ArrayDeque<>(counts.teams());
        for (Series series : counts.series()) {
            for (Slice slice : series.slices()) {
                while (!teams.isEmpty()
                        && teams.getFirst().source() == series.source()
                        && teams.getFirst().period() == slice.period()) {
                    Team team = teams.removeFirst();
                    double held = thin(team.rows(), share, random);
                    training.add(team, team.rows() - held);
                    heldOut.add(team, held);
                }
                for (int c = 0; c < slice.cells() && counts.teams().isEmpty(); c++) {
                    int x = slice.x()[c];
                    int y = slice.y()[c];
                    boolean mirrored = counts.axes().symmetric() && x != y;
                    if (!mirrored || x < y) {
                        double count = (mirrored ? 2 : 1) * slice.counts()[c];
                        double held = thin(count, share, random);
                        training.add(x, y, count - held, mirrored);
                        heldOut.add(x, y, held, mirrored);
                    }
                }
                training.endSlice(slice);
                heldOut.endSlice(slice);
            }
            training.endSeries();
            heldOut.endSeries();
        }
        return new Split(training.toCounts(counts.axes()), heldOut.toCounts(counts.axes()));
    }

    /** How many last periods to hold out of some counts to test forecasts: a tenth, from 1 to 6. */
    public static int horizon(Counts counts) {
        return (int) Math.max(1, Math.min(6, (counts.lastPeriod() - counts.firstPeriod() + 1) / 10));
    }

    /** A binomial share of a count. A fractional count is taken as {@code ceil(count)} equal events. */
    private static double thin(double count, double share, RandomGenerator random) {
        double trials = Math.ceil(count);
        double hits = 0;
        if (trials <= EXACT_TRIALS) {
            for (int trial = 0; trial < trials; trial++) {
                hits += random.nextDouble() < share ? 1 : 0;
            }
        } else {
            double draw = trials * share + random.nextGaussian() * Math.sqrt(trials * share * (1 - share));
            hits = Math.max(0, Math.min(trials, Math.rint(draw)));
        }
        return hits == trials ? count : hits * (count / trials);
    }

    private static final class Part {
        private final List<Series> series = new ArrayList<>();
        private final List<Slice> slices = new ArrayList<>();
        private final List<Team> teams = new ArrayList<>();
        private CellTable cells = new CellTable();

        void add(Team team, double rows) {
            if (rows > 0) {
                team.addPairs(rows, cells);
                teams.add(new Team(team.source(), team.period(), team.members(), rows, team.pairWeight()));
            }
        }

        void add(int x, int y, double count, boolean mirrored) {
            if (count > 0 && mirrored) {
                cells.addUnordered(x, y, count);
            } else if (count > 0) {
                cells.add(x, y, count);
            }
        }

        void endSlice(Slice whole) {
            slices.add(whole.cells() == 0 ? whole : cells.toSlice(whole.period()));
            cells = new CellTable();
        }

        void endSeries() {
            series.add(new Series(series.size(), slices));
            slices.clear();
        }

        Counts toCounts(Axes axes) {
            return new Counts(axes, series, teams);
        }
    }
}
