package org.groupdyn.init.states;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.groupdyn.data.Counts;
import org.groupdyn.model.Cycle;
import org.groupdyn.model.Order;
import org.groupdyn.model.Parameters;
import org.groupdyn.model.Timeline;
import org.groupdyn.result.Words;
import org.groupdyn.spi.Capability;
import org.groupdyn.spi.Context;
import org.groupdyn.spi.Fitter;
import org.groupdyn.spi.Monitor;
import org.groupdyn.spi.OrderSelector;
import org.groupdyn.spi.Plugin;
import org.groupdyn.spi.Seeds;
import org.groupdyn.spi.StateSearch;
import org.groupdyn.spi.Workers;

/**
 * Finds the states, the timeline and the calendar by forward selection, with five-fold cross-validation over periods.
 * Each cell is split among the groups once, by the static model, and each group is then searched alone. A held-out
 * period's state is predicted from the other periods and the calendar, never from its own events, so a state that only
 * remembers a period gains nothing. An instance is one search.
 */
public final class StepwiseSearch {
    public static final class Provider extends Plugin<StateSearch> {
        public Provider() {
            super(
                    SPI_VERSION,
                    StateSearch.class,
                    "stepwise",
                    "Adds one state at a time, for as long as that predicts held-out periods better.");
        }

        @Override
        public StateSearch create(Context context) {
            Workers workers = context.collaborator(Workers.class);
            Monitor monitor = context.collaborator(Monitor.class);
            return new StateSearch() {
                @Override
                public Found search(Fitter fitter, Request request, long seed) {
                    return new StepwiseSearch(fitter, request, workers, monitor, seed).run();
                }

                @Override
                public Set<Capability> capabilities() {
                    return Capability.WITH_COLUMNS;
                }
            };
        }
    }

    private final Counts counts;
    private final WholeModel whole;
    private final StateSearch.Request request;
    private final StateSearch.Limits limits;
    private final Workers workers;
    private final Monitor monitor;
    private final long seed;

    private final List<GroupCounts> logs;
    private final List<OrderSelector.Trial> trials = new ArrayList<>();
    private final List<String> reasons = new ArrayList<>();

    private StepwiseSearch(Fitter fitter, StateSearch.Request request, Workers workers, Monitor monitor, long seed) {
        this.counts = fitter.counts();
        this.request = request;
        this.limits = request.limits();
        this.workers = workers;
        this.monitor = monitor;
        this.seed = seed;
        Parameters usual = request.usual();
        Folds folds = new Folds(Seeds.derive(seed, "folds"));
        this.whole = new WholeModel(fitter, usual, request.habits(), folds, workers);
        this.logs = workers.map(usual.order().groups(), j -> GroupCounts.of(counts, usual, j, folds));
    }

    private StateSearch.Found run() {
        List<Timeline> timelines = request.timelines();
        Timeline first = timelines.get(timelines.size() - 1);
        Candidate best = search(steady(first, request.calendars().get(0)));
        if (timelines.size() > 1) {
            best = sharedOrOwn(best);
        }
        if (request.calendars().size() > 1) {
            best = withCalendar(best, first);
        }
        if (request.order().isEmpty()) {
            whole.pruneLeakedStates(best);
        }
        Parameters model = whole.of(finish(best));
        // The last trial is the one that was chosen.
        OrderSelector.Trial chosen = best.report();
        trials.remove(chosen);
        trials.add(new OrderSelector.Trial(model.order().sorted(), chosen.measure(), chosen.score()));
        return new StateSearch.Found(model, isAtLimit(best), reasons, trials);
    }

    private boolean isAtLimit(Candidate candidate) {
        return request.order().isEmpty()
                && IntStream.range(0, logs.size())
                        .anyMatch(j -> !hasRoom(candidate, j)
                                && candidate.groups().get(j).believesNext());
    }

    /** Where the shared timeline has taken all the states there may be, own timelines are first tried with those states. */
    private Candidate sharedOrOwn(Candidate shared) {
        Candidate own = steady(Timeline.OWN, shared.cycle());
        Optional<PeriodGain> settled = Optional.of(shared)
                .filter(full -> full.changes() && (request.order().isPresent() || isAtLimit(full)))
                .map(full -> full.gainOnLayoutOf(own).negated())
                .filter(gain -> gain.nats() > 0);
        PeriodGain sharing = settled.orElseGet(() -> shared.over(search(own)));
        if (shared.changes() && (sharing.nats() > 0 || !own.changes())) {
            reasons.add(
                    "The sources of a group share one timeline, which predicts held-out periods better than one for each ("
                            + words(sharing) + ").");
            return shared;
        }
        double lead = shared.changes() ? whole.leadOfSharing(shared, own, -sharing.nats()) : 0;
        if (lead > 0) {
            reasons.add(
                    "The sources of a group share one timeline, which makes the data likelier than one for each (by "
                            + Words.number(lead) + " nats).");
            return shared;
        }
        if (own.changes()) {
            reasons.add("Each source has its own timeline, which predicts held-out periods better than a shared one ("
                    + words(sharing.negated()) + ").");
        }
        return own;
    }

    /**
     * States that follow the calendar need not last, so a cycle gets a search of its own, if it adds something to the
     * states that were found without it.
     */
    private Candidate withCalendar(Candidate plain, Timeline ifSteady) {
        Candidate best = plain;
        List<Cycle> cycles = request.calendars().stream().skip(1).toList();
        for (Cycle cycle : cycles) {
            Candidate tried = steady(plain.changes() ? plain.timeline() : ifSteady, cycle);
            boolean promises =
                    plain.gainOnLayoutOf(tried).exceeds(GroupSearch.HINT_ERRORS, limits.tie() * tried.witnesses());

            if (promises
                    && search(tried).over(plain).exceeds(GroupSearch.ERRORS, limits.tie() * tried.witnesses())
                    && tried.over(best).nats() > 0) {
                best = tried;
            }
        }
        if (best.cycle() != Cycle.NONE) {
            reasons.add("Switches follow the " + best.cycle()
                    + ", which predicts held-out periods better than no calendar (" + words(best.over(plain))
                    + ").");
        } else if (plain.changes()) {
            reasons.add("Switches follow no calendar: the "
                    + cycles.stream().map(Cycle::toString).collect(Collectors.joining(" or the "))
                    + " adds nothing on held-out periods.");
        }
        return best;
    }

    /** Once a calendar is believed, a group may get some more states by it. */
    private List<GroupStates> finish(Candidate candidate) {
        int left = request.order().isPresent() || candidate.cycle() == Cycle.NONE
                ? 0
                : limits.totalStates() - candidate.order().components();
        List<GroupStates> groups = new ArrayList<>();
        for (GroupSearch group : candidate.groups()) {
            GroupStates found = group.finish(Math.min(
                    left,
                    limits.states() + limits.calendarStates() - group.fit().states()));
            left -= found.path().states() - group.fit().states();
            groups.add(found);
        }
        return groups;
    }

    private static String words(PeriodGain gain) {
        return "by " + Words.number(gain.nats()) + " nats, with a standard error of " + Words.number(gain.error());
    }

    /** One state in each group. */
    private Candidate steady(Timeline timeline, Cycle cycle) {
        return new Candidate(
                timeline,
                cycle,
                workers.map(
                        logs.size(),
                        j -> new GroupSearch(
                                logs.get(j),
                                ChainLayout.of(
                                        logs.get(j),
                                        timeline,
                                        cycle,
                                        counts.axes().time()),
                                limits.tie(),
                                workers,
                                Seeds.derive(seed, j))));
    }

    /** Adds states to a candidate, and returns it. Each goes to the group that gains most by it. */
    private Candidate search(Candidate candidate) {
        List<GroupSearch> groups = candidate.groups();
        int most = request.order()
                .map(Order::components)
                .orElse(Math.max(groups.size(), Math.min(limits.totalStates(), limits.states() * groups.size())));
        String task = "Looking for states (" + candidate.kind() + ")";
        while (true) {
            trials.add(candidate.report());
            // A state costs in proportion to those before it.
            double share = Math.pow(candidate.order().components() / (most + 1.0), 2);
            monitor.progress(task, share);
            List<Boolean> open = workers.map(
                    groups.size(),
                    j -> hasRoom(candidate, j)
                            && (request.order().isPresent() || groups.get(j).believesNext()));
            Optional<Integer> growing = IntStream.range(0, groups.size())
                    .filter(open::get)
                    .boxed()
                    .max(Comparator.comparingDouble(j ->
                            groups.get(j).next().gain() - groups.get(j).fit().gain()));
            if (growing.isEmpty()) {
                monitor.progress(task, 1);
                return candidate;
            }
            candidate.advance(growing.get());
        }
    }

    /** Whether one more state in a group stays within the given order, or else within the limits. */
    private boolean hasRoom(Candidate candidate, int group) {
        int[] states = candidate.order().states();
        states[group]++;
        Order larger = Order.of(states).sorted();
        return request.order()
                .map(Order::sorted)
                .map(given -> IntStream.range(0, states.length).allMatch(j -> larger.states(j) <= given.states(j)))
                .orElseGet(() -> larger.states(0) <= limits.states() && larger.components() <= limits.totalStates());
    }
}
