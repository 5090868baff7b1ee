package org.groupdyn.init.order;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.LongPredicate;
import org.groupdyn.data.Counts;
import org.groupdyn.data.Slice;
import org.groupdyn.fit.FreeFit;
import org.groupdyn.fit.Score;
import org.groupdyn.init.start.StaticModel;
import org.groupdyn.model.Decomposition;
import org.groupdyn.model.Parameters;
import org.groupdyn.model.Prior;

/** Chooses the number of groups of the static model by whole held-out periods, so that a burst cannot make a group. */
final class StaticGroups {
    static final int TRIES = 6;

    /** One more group must gain this share of what those before it gained. */
    private static final double ELBOW = 0.2;

    /** One period in this many is held out. */
    private static final int EVERY = 5;

    private StaticGroups() {}

    /** Whether a model with one more group gains enough over the best so far; {@code first} is that of one group. */
    static boolean isWorthIt(Score larger, Score best, Score first, double tie) {
        return larger.beats(best, Math.max(tie, ELBOW * (best.perEvent() - first.perEvent())));
    }

    /** At most {@code most} groups. Habits hold whatever else is steady, so there are no more groups than sources. */
    static int count(FreeFit whole, int most, double tie, long seed) {
        Counts counts = whole.counts();
        long[] periods = counts.slices().stream()
                .mapToLong(Slice::period)
                .distinct()
                .sorted()
                .toArray();
        LongPredicate isHeld = period -> Arrays.binarySearch(periods, period) % EVERY == 1;
        Counts training = counts.during(isHeld.negate());
        Counts heldOut = counts.during(isHeld);
        StaticModel model = new StaticModel(
                new FreeFit(training, Prior.of(training, whole.prior().strength()), whole.kernel(), whole.workers()));
        IntFunction<Score> scoreOf = groups -> score(model.rough(groups, TRIES, seed), heldOut);
        Score first = scoreOf.apply(1);
        Score best = first;
        int groups = 1;
        for (; groups < Math.min(most, counts.series().size()); groups++) {
            Score larger = scoreOf.apply(groups + 1);
            if (!isWorthIt(larger, best, first, tie)) {
                break;
            }
            best = larger;
        }
        return groups;
    }

    private static Score score(Parameters usual, Counts heldOut) {
        Decomposition bySource = new Decomposition(usual.membership(), usual.x(), usual.y());
        return new Score(
                heldOut.series().stream()
                        .flatMapToDouble(series -> series.slices().stream()
                                .mapToDouble(slice -> bySource.logLikelihood(series.source(), slice)))
                        .toArray(),
                heldOut.events());
    }
}
