package org.groupdyn.init.order;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.BiPredicate;
import java.util.random.RandomGenerator;
import org.groupdyn.data.Counts;
import org.groupdyn.data.TimeGrid;
import org.groupdyn.fit.FreeFit;
import org.groupdyn.fit.Validation;
import org.groupdyn.init.moves.Draft;
import org.groupdyn.init.moves.Partition;
import org.groupdyn.init.moves.StateMerge;
import org.groupdyn.init.moves.StateSplit;
import org.groupdyn.model.Decomposition;
import org.groupdyn.model.Order;
import org.groupdyn.spi.Monitor;
import org.groupdyn.spi.Option;
import org.groupdyn.spi.OrderSelector;
import org.groupdyn.spi.Workers;

/** Proposes orders to a criterion, and keeps the record of what was tried. Not thread-safe. */
final class OrderSearch {
    private static final int ITERATIONS = 15;
    private static final int FREE_ITERATIONS = 24;
    /** Ranks in a row that may bring nothing before the free decomposition stops growing. */
    private static final int RANK_PATIENCE = 2;

    private final Criterion criterion;
    private final Counts counts;

    private final OptionalInt groups;
    private final Workers workers;
    private final Monitor monitor;
    private final RandomGenerator random;
    private final Map<Order, OrderSelector.Trial> trials = new LinkedHashMap<>();
    private final Set<Option<?>> boundsHit = new LinkedHashSet<>();
    private Bounds bounds;
    private double spent;

    OrderSearch(Criterion criterion, Bounds bounds, OptionalInt groups, Workers workers, Monitor monitor, long seed) {
        this.criterion = criterion;
        this.counts = criterion.fitter().counts();
        this.bounds = bounds.scaledTo(counts);
        this.groups = groups;
        this.workers = workers;
        this.monitor = monitor;
        this.random = new SplittableRandom(seed);
    }

    /** From now on, tries at most this many states in all. */
    void limitStates(int total) {
        bounds = new Bounds(bounds.groups(), bounds.states(), Math.min(bounds.totalStates(), total), bounds.work());
    }

    /** Whether the data has no time, so that every group has one state. */
    boolean isStatic() {
        return counts.axes().time() instanceof TimeGrid.None;
    }

    /** Adds components to a free decomposition while held-out events gain more than {@code tie} nats each. */
    Validation.CheckedFree freeDecomposition(Validation validation, double tie) {
        return freeDecomposition(validation, tie, (free, hope) -> false);
    }

    /** The same, but it stops when told so. {@code enough} hears each rank, and what all further ones might gain. */
    Validation.CheckedFree freeDecomposition(
            Validation validation, double tie, BiPredicate<Validation.CheckedFree, Double> enough) {
        double lastGain = 0;
        Validation.CheckedFree latest = firstRank(validation);
        Validation.CheckedFree best = latest;
        for (int rank = 2;
                rank
                        <= Math.min(
                                bounds.totalStates(),
                                Math.max(best.decomposition().rank(), groups.orElse(1)) + RANK_PATIENCE);
                rank++) {
            double before = latest.score().perEvent();
            latest = nextRank(latest, validation);
            if (rank <= groups.orElse(1) || latest.score().beats(best.score(), tie)) {
                best = latest;
            }

            double gain = latest.score().perEvent() - before;
            double hope = (bounds.totalStates() - rank) * Math.max(gain, lastGain);
            lastGain = gain;
            if (enough.test(latest, hope) || (spent > bounds.work() / 2 && rank >= groups.orElse(1))) {
                break;
            }
        }
        return best;
    }

    /**
     * Grows a free decomposition for as long as the criterion prefers the models that its components make. That stops
     * sooner than {@link #freeDecomposition} where the criterion takes part of the variation for noise.
     */
    Criterion.Candidate byRank(Validation validation) {
        Validation.CheckedFree latest = firstRank(validation);
        while (latest.decomposition().rank() < groups.orElse(1)) {
            latest = nextRank(latest, validation);
        }
        Criterion.Candidate best = group(latest);
        while (latest.decomposition().rank()
                        < Math.min(bounds.totalStates(), best.draft().rank() + RANK_PATIENCE)
                && spent < bounds.work()) {
            latest = nextRank(latest, validation);
            best = preferred(best, group(latest));
        }
        return best;
    }

    private Validation.CheckedFree firstRank(Validation validation) {
        FreeFit free = validation.free();
        return validation.fit(free.randomStart(1, random), free.prior().strength(), 4);
    }

    private Validation.CheckedFree nextRank(Validation.CheckedFree now, Validation validation) {
        FreeFit free = validation.free();
        StateSplit split = StateSplit.ranked(
                        StateSplit.all(free.counts(), now.decomposition(), false, workers, random.nextLong()))
                .get(0);
        spend((FREE_ITERATIONS + 10) * free.work(now.decomposition().rank() + 1));
        return validation.fit(
                Draft.ungrouped(now.decomposition()).split(split).loosened(), now.smoothing(), FREE_ITERATIONS);
    }

    /** The best way to group the components of a free decomposition. */
    Criterion.Candidate group(Validation.CheckedFree free) {
        Partition partition = new Partition(counts, free.decomposition());
        int rank = free.decomposition().rank();
        int first = groups.orElse(isStatic() ? rank : 1);
        Criterion.Candidate best = fit(partition.into(first, random), free.smoothing());
        for (int j = first + 1;
                j <= Math.min(bounds.groups(), rank) && j <= best.order().groups() + 2 && spent < bounds.work();
                j++) {
            best = preferred(best, fit(partition.into(j, random), free.smoothing()));
        }
        return best;
    }

    /** Splits and merges states, and regroups them, while the criterion prefers the result. */
    Criterion.Candidate adjust(Criterion.Candidate start, Validation validation) {
        Criterion.Candidate best = start;
        Set<Order> left = new HashSet<>();
        while (spent < bounds.work() && left.add(best.order().sorted())) {
            best = grow(shrink(regroup(best, validation.free())), false);
        }
        return best;
    }

    private Criterion.Candidate regroup(Criterion.Candidate now, FreeFit free) {
        if (isStatic() || now.draft().rank() == 1) {
            return now;
        }
        Decomposition parts = free.withSmoothing(now.smoothing())
                .improve(now.draft().loosened(), FREE_ITERATIONS, 1e-5)
                .decomposition();
        Partition partition = new Partition(counts, parts);
        Criterion.Candidate best = now;
        int present = now.order().groups();
        for (int j = groups.orElse(Math.max(1, present - 1));
                j <= Math.min(Math.min(present + 1, bounds.groups()), parts.rank());
                j++) {
            Draft draft = partition.into(j, random);
            if (j == present || !trials.containsKey(draft.order().sorted())) {
                best = preferred(best, fit(draft, now.smoothing()));
            }
        }
        return best;
    }

    /** Merges the two most alike states, or takes a lone state's group away, while nothing is lost by it. */
    private Criterion.Candidate shrink(Criterion.Candidate start) {
        Criterion.Candidate best = start;
        while (spent < bounds.work()) {
            Criterion.Candidate now = best;
            double[] events = now.draft().parts().events(counts);
            best = StateMerge.ranked(now.draft().parts(), events).stream()
                    .limit(2)
                    .map(merge -> now.draft().merge(merge.a(), merge.b(), events))
                    .filter(draft -> groups.isEmpty() || draft.order().groups() == groups.getAsInt())
                    .map(draft -> fit(draft, now.smoothing()))
                    .filter(smaller -> !criterion.justifies(now, smaller))
                    .findFirst()
                    .orElse(now);
            if (best.draft().rank() == now.draft().rank()) {
                break;
            }
        }
        return best;
    }

    /** Splits one state at a time, the most promising first, until no group gains by it or a bound is hit. */
    Criterion.Candidate grow(Criterion.Candidate start, boolean keepGroups) {
        Criterion.Candidate best = start;
        Set<Integer> full = new HashSet<>();
        boundsHit.clear();
        List<StateSplit> splits = List.of();
        while (!isStatic() && full.size() < best.order().groups()) {
            if (splits.isEmpty()) {
                splits = StateSplit.ranked(
                        StateSplit.all(counts, best.draft().parts(), keepGroups, workers, random.nextLong()));
            }
            int[] groupOf = best.draft().groupOf();
            StateSplit split = splits.stream()
                    .filter(one -> !full.contains(groupOf[one.component()]))
                    .findFirst()
                    .orElseThrow();
            Draft draft = best.draft().split(split);
            Optional<Option<?>> bound =
                    spent > bounds.work() ? Optional.of(Bounds.WORK) : bounds.exceededBy(draft.order());
            bound.ifPresent(boundsHit::add);
            Criterion.Candidate larger = bound.isPresent() ? best : fit(draft, best.smoothing());
            if (bound.isEmpty() && criterion.justifies(larger, best)) {
                best = larger;
                splits = List.of();
            } else {
                full.add(groupOf[split.component()]);
            }
        }
        return best;
    }

    /** Fits a draft and records its score. */
    Criterion.Candidate fit(Draft draft, double smoothing) {
        Criterion.Candidate candidate = criterion.fit(draft, smoothing, ITERATIONS);
        spend((ITERATIONS + 10) * criterion.fitter().work(draft.order()));
        OrderSelector.Trial trial = new OrderSelector.Trial(
                candidate.order().sorted(),
                criterion.measure(),
                candidate.score().perEvent());
        trials.merge(trial.order(), trial, (old, now) -> old.score() >= now.score() ? old : now);
        return candidate;
    }

    private Criterion.Candidate preferred(Criterion.Candidate one, Criterion.Candidate other) {
        if (bounds.exceededBy(one.order()).isPresent()
                != bounds.exceededBy(other.order()).isPresent()) {
            return bounds.exceededBy(one.order()).isPresent() ? other : one;
        }
        if (one.order().sorted().equals(other.order().sorted())) {
            return other.score().perEvent() > one.score().perEvent() ? other : one;
        }
        boolean otherIsLarger =
                Bounds.parameters(other.order(), counts.axes()) > Bounds.parameters(one.order(), counts.axes());
        if (otherIsLarger) {
            return criterion.justifies(other, one) ? other : one;
        }
        return criterion.justifies(one, other) ? one : other;
    }

    void hit(Option<?> bound) {
        boundsHit.add(bound);
    }

    private void spend(double work) {
        spent += work;
        monitor.progress("Choosing groups and states", Math.min(0.99, spent / bounds.work()));
    }

    /** Ends the search, and says so if a bound stopped it. */
    OrderSelector.Selection select(Criterion.Candidate best, String pluginId) {
        monitor.progress("Choosing groups and states", 1);
        Bounds.tell(boundsHit, pluginId, monitor);
        return new OrderSelector.Selection(best.order().sorted(), List.copyOf(trials.values()));
    }
}
