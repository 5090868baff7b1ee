package org.groupdyn.init.states;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.groupdyn.model.Habits;
import org.groupdyn.model.Parameters;
import org.groupdyn.spi.Fitter;
import org.groupdyn.spi.Run;
import org.groupdyn.spi.Workers;

/**
 * Puts the groups together again, and checks there what they showed alone. A group is searched on a fixed share of each
 * cell. Where groups have labels in common, it therefore sees a faint copy of the others' changes, and its own changes
 * look weaker in sources that mix the groups. Both would pass for further states, or for a timeline in each source.
 */
final class WholeModel {
    private static final int ITERATIONS = 3;

    /** A gain above this share of all that the states gain is more than a faint copy. */
    private static final double FAINT = 0.1;

    /** A state that gains this share more here than alone is clearly real, and vouches for those before it. */
    private static final double CLEAR = 0.15;

    private final Fitter fitter;
    private final Parameters usual;

    /** The habits, whose shrinkage is yet to be set. */
    private final Optional<Habits> habits;

    WholeModel(Fitter fitter, Parameters usual, boolean withHabits, Folds folds, Workers workers) {
        this.fitter = fitter;
        this.usual = usual;
        this.habits = withHabits
                ? Optional.of(HabitStrength.habits(fitter.counts(), usual, folds, workers))
                : Optional.empty();
    }

    /** The model that some groups make. */
    Parameters of(List<GroupStates> groups) {
        return GroupStates.toParameters(groups, usual, fitter.counts().axes().time())
                .withHabits(habits.map(own -> new Habits(
                        usual,
                        own.strength(),
                        own.counts(),
                        GroupStates.shrinkage(
                                groups, fitter.counts().axes(), own.shrinkage().values()))));
    }

    private Run fit(Parameters start) {
        return fitter.start(start).advance(ITERATIONS);
    }

    /** Objectives compare only under the same habits, which set the size of a burst. */
    private Run fitLike(Run other, Candidate candidate) {
        return fit(of(candidate.states()).withHabits(other.parameters().habits()));
    }

    private static boolean isFaint(double gain, Candidate candidate) {
        return candidate.groups().size() > 1 && gain < FAINT * candidate.gain();
    }

    /** The nats by which a shared timeline leads here, if own timelines lead it only faintly in the groups alone. */
    double leadOfSharing(Candidate shared, Candidate own, double behind) {
        if (!isFaint(behind, own)) {
            return 0;
        }
        Run apart = fit(of(own.states()));
        return fitLike(apart, shared).objective() - apart.objective();
    }

    /**
     * Takes back the last states if they gain less here than they did alone. Real states gain more, because here they are
     * scored on the periods that they were fitted to.
     */
    void pruneLeakedStates(Candidate candidate) {
        if (!endsFaintly(candidate)) {
            return;
        }
        Run kept = fit(of(candidate.states()));
        Deque<Integer> doubted = new ArrayDeque<>();
        double alone = 0;
        boolean real = false;
        while (!real && endsFaintly(candidate)) {
            double last = candidate.lastGain();
            doubted.push(candidate.retreat());
            alone += last;
            Run smaller = fitLike(kept, candidate);
            double surplus = kept.objective() - smaller.objective() - alone;
            real = surplus > CLEAR * last;
            if (surplus <= 0) {
                kept = smaller;
                doubted.clear();
                alone = 0;
            }
        }
        doubted.forEach(candidate::advance);
    }

    private static boolean endsFaintly(Candidate candidate) {
        return candidate.changes() && isFaint(candidate.lastGain(), candidate);
    }
}
