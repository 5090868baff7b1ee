package org.groupdyn.benchmarks;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.groupdyn.Data;
import org.groupdyn.GroupDyn;
import org.groupdyn.Stability;
import org.groupdyn.model.Vectors;
import org.groupdyn.result.Result;
import org.groupdyn.result.Rows;
import org.groupdyn.result.StabilityRows;
import org.groupdyn.result.Table;
import org.groupdyn.sampling.Resampling;
import org.groupdyn.spi.Seeds;

/**
 * Measures on planted logs how often the intervals of {@code stability} hold the truth, and which states it calls
 * unstable. The arguments are the kind of log, the states to fit, and the seeds of the first and the last log.
 */
public final class StabilityStudy {
    private final Map<String, List<Double>> figures = new LinkedHashMap<>();

    private StabilityStudy() {}

    public static void main(String[] arguments) {
        if (arguments.length != 4 || !List.of("paper", "habits").contains(arguments[0])) {
            throw new IllegalArgumentException("the arguments are: paper|habits STATES FIRST_SEED LAST_SEED");
        }
        boolean paper = arguments[0].equals("paper");
        GroupDyn groupDyn = GroupDyn.defaults()
                .set("states", arguments[1])
                .set("habits", paper ? "off" : "on")
                .set("timeline", paper ? "own" : "shared")
                .set("calendar", "none")
                .set("model-only", true);
        StabilityStudy study = new StabilityStudy();
        for (int seed = Integer.parseInt(arguments[2]); seed <= Integer.parseInt(arguments[3]); seed++) {
            PlantedLog log = new PlantedLog(paper, Seeds.random(seed, 0));
            Data data = Data.of(log.events);
            Result fit = groupDyn.fit(data);
            study.new Trial(log, fit, groupDyn.stability(fit.model(), data, Resampling.DEFAULT)).judge(paper);
        }
        study.figures.forEach((name, values) -> System.out.printf(
                Locale.ROOT,
                "%-36s %.3f of %d%n",
                name,
                values.stream().mapToDouble(value -> value).average().orElseThrow(),
                values.size()));
    }

    private void note(String name, double value) {
        figures.computeIfAbsent(name, any -> new ArrayList<>()).add(value);
    }

    private void note(String name, boolean holds) {
        note(name, holds ? 1 : 0);
    }

    /** One log, its fit and the fit's stability. */
    private final class Trial {
        private final PlantedLog log;
        private final Result fit;
        private final Stability stability;

        /** Whether the fit's first group is the log's second. */
        private final boolean swapped;

        Trial(PlantedLog log, Result fit, Stability stability) {
            this.log = log;
            this.fit = fit;
            this.stability = stability;
            this.swapped = fit.model().membership("0")[0]
                    > fit.model().membership(Integer.toString(PlantedLog.SOURCES - 1))[0];
        }

        private int trueGroup(int group) {
            return swapped ? PlantedLog.GROUPS - group : group - 1;
        }

        private int[] truePath(String source, int group) {
            return log.paths[Integer.parseInt(source)][trueGroup(group)];
        }

        /** The true state that most of a fitted state's periods are in, or -1 if it has none. */
        private int trueState(int group, int state) {
            double[] periods = new double[PlantedLog.STATES];
            for (Rows.State row : fit.rows(Table.STATES)) {
                if (row.group() == group && row.state() == state) {
                    periods[truePath(row.source(), group)[Integer.parseInt(row.time())]]++;
                }
            }
            return Vectors.sum(periods) > 0 ? Vectors.argMax(periods) : -1;
        }

        void judge(boolean ownTimelines) {
            IntStream.rangeClosed(1, PlantedLog.GROUPS).forEach(this::judgeStates);
            if (fit.model().order().components() > PlantedLog.GROUPS * PlantedLog.STATES) {
                return;
            }
            // The other membership, and the chance to stay, are 1 less these, so they would count the same twice.
            stability.memberships().stream().filter(row -> row.group() == 1).forEach(row -> {
                double truth = log.membership[Integer.parseInt(row.source())][trueGroup(1)];
                note("memberships covered", row.low() <= truth && truth <= row.high());
                double weight = log.weights[Integer.parseInt(row.source())][trueGroup(1)];
                note("planted weights covered", row.low() <= weight && weight <= row.high());
                note("planted weights, error", Math.abs(row.probability() - weight));
                note("memberships, width", row.high() - row.low());
            });
            stability.transitions().stream()
                    .filter(row -> row.from() != row.to())
                    .forEach(row -> {
                        double truth =
                                log.leaving[trueGroup(row.group())][Math.max(0, trueState(row.group(), row.from()))];
                        note("transitions covered", row.low() <= truth && truth <= row.high());
                        note("transitions, width", row.high() - row.low());
                    });
            stability.switches().stream()
                    .filter(row -> ownTimelines || row.source().equals("0"))
                    .forEach(this::judgeSwitch);
        }

        private void judgeStates(int group) {
            List<Integer> kept = stability.verdicts().stream()
                    .filter(row -> row.group() == group && row.stable())
                    .flatMap(row -> Stream.ofNullable(row.state()))
                    .map(state -> trueState(group, state))
                    .toList();
            IntStream.range(0, PlantedLog.STATES).forEach(q -> note("true states stable", kept.contains(q)));
            if (fit.model().order().states(group - 1) > PlantedLog.STATES) {
                note("surplus states unstable", kept.stream().distinct().count() == kept.size());
            }
        }

        /** A reported switch is real if the truth switches the same way between the reported switches around it. */
        private void judgeSwitch(StabilityRows.Switch row) {
            int time = Integer.parseInt(row.time());
            int earliest = Integer.parseInt(row.earliest());
            int latest = Integer.parseInt(row.latest());
            List<Integer> reported = fit.rows(Table.SWITCHES, row.source()).stream()
                    .filter(other -> other.group() == row.group())
                    .map(other -> Integer.parseInt(other.time()))
                    .toList();
            int at = reported.indexOf(time);
            int[] path = truePath(row.source(), row.group());
            int to = trueState(row.group(), row.to());
            List<Integer> real = IntStream.range(
                            at > 0 ? reported.get(at - 1) + 1 : 1,
                            at + 1 < reported.size() ? reported.get(at + 1) : log.periods)
                    .filter(t -> path[t] == to && path[t - 1] != to)
                    .boxed()
                    .sorted(Comparator.comparingInt(t -> Math.abs(t - time)))
                    .toList();
            boolean covered = real.stream().anyMatch(t -> earliest <= t && t <= latest);
            note("switches covered, of all", covered);
            note("switches real", !real.isEmpty());
            if (!real.isEmpty()) {
                note("switches covered, of the real", covered);
                note("switches in the very period", real.get(0) == time);
                note("switches, periods in the interval", latest - earliest + 1);
            }
        }
    }
}
