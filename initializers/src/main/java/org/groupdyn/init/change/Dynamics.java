package org.groupdyn.init.change;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.groupdyn.model.Cycle;
import org.groupdyn.model.Order;
import org.groupdyn.model.Timeline;
import org.groupdyn.spi.OrderSelector;

/** The states of all groups under one timeline and one calendar. */
record Dynamics(Timeline timeline, Cycle cycle, List<GroupSearch> groups) {
    Order order() {
        return Order.of(groups.stream().mapToInt(group -> group.fit().states()).toArray());
    }

    boolean changes() {
        return order().components() > groups.size();
    }

    /** What the states gain over no change on held-out periods, in nats. */
    double gain() {
        return groups.stream().mapToDouble(group -> group.fit().gain()).sum();
    }

    double witnesses() {
        return groups.stream().mapToDouble(GroupSearch::witnesses).sum();
    }

    /** What these dynamics gain over others, on the slices that both were searched on. */
    PeriodGain over(Dynamics other) {
        Map<Long, Double> byPeriod = new TreeMap<>();
        for (int j = 0; j < groups.size(); j++) {
            GroupSearch mine = groups.get(j);
            GroupSearch theirs = other.groups.get(j);
            int[] slices = (timeline == Timeline.OWN ? mine : theirs).tracks().slices();
            PeriodGain.add(mine.log(), slices, mine.fit().gains(), theirs.fit().gains(), byPeriod);
        }
        return PeriodGain.of(byPeriod.values());
    }

    /** What these states would gain on the tracks of another search. That costs far less than the search. */
    PeriodGain gainOnTracksOf(Dynamics other) {
        Map<Long, Double> byPeriod = new TreeMap<>();
        for (int j = 0; j < groups.size(); j++) {
            GroupSearch mine = groups.get(j);
            GroupSearch theirs = other.groups.get(j);
            PeriodGain.add(
                    mine.log(),
                    theirs.tracks().slices(),
                    theirs.gainsFrom(mine),
                    mine.fit().gains(),
                    byPeriod);
        }
        return PeriodGain.of(byPeriod.values());
    }

    /** Such as "shared timeline by weekday". */
    String kind() {
        return timeline + " timeline" + (cycle == Cycle.NONE ? "" : " by " + cycle);
    }

    OrderSelector.Trial report() {
        String measure = "nats a witness gained on held-out periods, " + kind();
        return new OrderSelector.Trial(order().sorted(), measure, gain() / Math.max(1, witnesses()));
    }
}
