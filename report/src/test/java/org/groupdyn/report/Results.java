package org.groupdyn.report;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.groupdyn.data.Axes;
import org.groupdyn.data.Labels;
import org.groupdyn.data.TimeGrid;
import org.groupdyn.model.Basis;
import org.groupdyn.model.Chain;
import org.groupdyn.model.Factors;
import org.groupdyn.model.GivenNames;
import org.groupdyn.model.Matrix;
import org.groupdyn.model.Model;
import org.groupdyn.model.Order;
import org.groupdyn.model.Parameters;
import org.groupdyn.model.Vectors;
import org.groupdyn.result.ReportRows;
import org.groupdyn.result.Result;
import org.groupdyn.result.Rows;
import org.groupdyn.result.StabilityRows;
import org.groupdyn.result.Table;
import org.groupdyn.simulation.Simulation;

/** Results to draw. */
final class Results {
    static final String HOSTILE = "</script><img src=x onerror=alert(1)>{{data}}";

    private Results() {}

    /** The first source is in state 1 of group 1 for three periods, and then in state 2 with probability 0.5. The second has no events. The changes reach one period further back than the states. */
    static Result small() {
        Axes axes = new Axes(
                Labels.of(List.of(HOSTILE, "south")),
                Labels.of(List.of("ann", HOSTILE)),
                Labels.of(List.of("tea", "crème")),
                TimeGrid.UNIT,
                false);
        Matrix states = Matrix.ofColumns(new double[] {0.9, 0.1}, new double[] {0.2, 0.8}, new double[] {0.5, 0.5});
        Parameters parameters = new Parameters(
                Matrix.ofRows(new double[] {0.75, 0.25}, new double[] {0.4, 0.6}),
                List.of(Chain.sticky(2, 0.8), Chain.sticky(1, 1)),
                states,
                states);
        Basis basis =
                new Basis(1, 8, 1, false, new double[] {30, 10}, new double[] {16, 10, 14}, new double[] {3, 1, 4});
        return new Result(
                        new Model(
                                axes,
                                parameters,
                                Map.of("source", HOSTILE, "x", "who"),
                                Map.of(),
                                Optional.of(basis),
                                Optional.empty()),
                        Map.of("source", HOSTILE))
                .withNames(new GivenNames(Map.of(), Map.of(1, HOSTILE)))
                .with(
                        Table.STATES,
                        IntStream.rangeClosed(1, 4)
                                .boxed()
                                .flatMap(t -> Stream.of(
                                        new Rows.State(HOSTILE, "" + t, 1, t < 4 ? 1 : 2, t < 4 ? 1 : 0.5),
                                        new Rows.State(HOSTILE, "" + t, 2, 1, 1),
                                        new Rows.State("south", "" + t, 1, t == 2 ? 1 : 2, 1)))
                                .toList())
                .with(
                        Table.VOLUMES,
                        Stream.of("1", "3", "4")
                                .map(time -> new Rows.Volume(HOSTILE, time, 10))
                                .toList())
                .with(
                        Table.TRACE,
                        List.of(new Rows.Iteration(1, -100, -99, 0.2, 1), new Rows.Iteration(2, -90, -89, 0.1, 1)))
                .with(
                        Table.ANOMALIES,
                        List.of(new Rows.Anomaly(
                                HOSTILE, "4", 5, 1e-7, true, 9, 10, HOSTILE + " -> tea (9 seen, 1 expected)")))
                .with(
                        Table.FORECAST,
                        List.of(
                                new Rows.Forecast(HOSTILE, "5", "state", 1, 1, null, null, 0.3),
                                new Rows.Forecast(HOSTILE, "5", "state", 1, 2, null, null, 0.7),
                                new Rows.Forecast(HOSTILE, "5", "pair", null, null, HOSTILE, "tea", 0.25)))
                .with(Table.MESSAGES, List.of(new Rows.Message("warning", HOSTILE)))
                .with(
                        Table.FINDINGS,
                        List.of(new ReportRows.Finding(1, "change", HOSTILE, "Counted.", HOSTILE, "4", 1, 1, 2)))
                .with(
                        Table.EVIDENCE,
                        List.of(
                                new ReportRows.Evidence(1, "before", "1", 10, 1),
                                new ReportRows.Evidence(1, "before", "3", 10, 3),
                                new ReportRows.Evidence(1, "after", "4", 10, 9)))
                .with(
                        Table.CHANGES,
                        List.of(
                                new ReportRows.Change(
                                        1, "step", HOSTILE, "y", "crème", null, null, "4", null, 0.2, 0.9, HOSTILE),
                                new ReportRows.Change(
                                        1, "gone", HOSTILE, "who", HOSTILE, "y", "tea", "4", null, 0.5, 0.0, HOSTILE),
                                new ReportRows.Change(
                                        2,
                                        "move",
                                        "south",
                                        null,
                                        null,
                                        null,
                                        null,
                                        "2",
                                        "3",
                                        null,
                                        null,
                                        "South changed sides."),
                                new ReportRows.Change(
                                        3,
                                        "volume",
                                        null,
                                        null,
                                        null,
                                        null,
                                        null,
                                        "1",
                                        null,
                                        20.0,
                                        10.0,
                                        "The volume fell.")))
                .with(
                        Table.CHANGE_COUNTS,
                        List.of(
                                new ReportRows.ChangeCount(1, "before", "1", 10, 1),
                                new ReportRows.ChangeCount(1, "before", "3", 10, 3),
                                new ReportRows.ChangeCount(1, "after", "4", 10, 9)))
                .with(
                        Table.LABEL_COUNTS,
                        Stream.concat(
                                        IntStream.rangeClosed(0, 4)
                                                .mapToObj(t -> new ReportRows.LabelCount(
                                                        null, null, "" + t, t == 0 ? 20 : t == 2 ? 0 : 10)),
                                        Stream.of(
                                                new ReportRows.LabelCount("y", "crème", "0", 5),
                                                new ReportRows.LabelCount("y", "crème", "4", 9)))
                                .toList())
                .with(
                        Table.MOVES,
                        List.of(new ReportRows.Move(2, "south", null, null, "2", "3", true, HOSTILE, "east", 2, 1)))
                .with(
                        Table.SHIFTS,
                        List.of(
                                new ReportRows.Shift(
                                        HOSTILE, "4", 1, 1, 2, "1", "4", 1, 20, 10, "y", "=crème", 0.2, 0.9),
                                new ReportRows.Shift(HOSTILE, "4", 1, 1, 2, "1", "4", 1, 20, 10, "y", "tea", 0.8, 0.1)))
                .with(
                        Table.MISFITS,
                        List.of(
                                new ReportRows.Misfit(HOSTILE, 30, 0.4, true, "ann", "tea", 20, 3),
                                new ReportRows.Misfit("south", 10, 0, false, null, null, 0, 0)))
                .with(
                        Table.ATTRIBUTES,
                        List.of(
                                new ReportRows.Attribute(HOSTILE, HOSTILE, HOSTILE),
                                new ReportRows.Attribute("south", HOSTILE, "S")))
                .with(Table.STABILITY_RUN, List.of(new StabilityRows.Run("", 20, 2, 1, 0.9)))
                .with(
                        Table.STABILITY,
                        List.of(
                                new StabilityRows.Verdict(1, 1, 0.95, true, 0.95, null, null),
                                new StabilityRows.Verdict(1, 2, 0.4, false, 0.4, null, 1)))
                .with(Table.MEMBERSHIP_INTERVALS, List.of(new StabilityRows.Membership(HOSTILE, 1, 0.75, 0.6, 0.9)))
                .with(
                        Table.TRANSITION_INTERVALS,
                        IntStream.range(0, 4)
                                .mapToObj(n -> new StabilityRows.Transition(1, 1 + n / 2, 1 + n % 2, 0.5, 0.15, 0.85))
                                .toList())
                .with(Table.SWITCH_INTERVALS, List.of(new StabilityRows.Switch(HOSTILE, "4", 1, 1, 2, "3", "4", 0.7)));
    }

    /** One x label, and four columns for y. The second state comes first, once, and differs in the last column. */
    static Result wide() {
        Labels y = Labels.combinations(
                List.of("size", "colour", "shape", HOSTILE), List.of("s + red + round + old", "l + blue + flat + new"));
        Matrix even = Matrix.of(2, 2, (k, r) -> 0.5);
        Parameters parameters = new Parameters(
                Matrix.ofRows(new double[] {1}),
                List.of(Chain.sticky(2, 0.5)),
                Matrix.of(1, 2, (k, r) -> 1),
                new Factors(y, List.of(even, even, even, Matrix.of(2, 2, (k, r) -> k == r ? 0.9 : 0.1))).product());
        Axes axes = new Axes(Labels.of(List.of("all")), Labels.of(List.of("ann")), y, TimeGrid.UNIT, false);
        Basis basis = new Basis(1, 7, 1, false, new double[] {70}, new double[] {40, 30}, new double[] {4, 3});
        return new Result(
                        new Model(axes, parameters, Map.of(), Map.of(), Optional.of(basis), Optional.empty()), Map.of())
                .with(
                        Table.STATES,
                        IntStream.rangeClosed(1, 7)
                                .mapToObj(t -> new Rows.State("all", "" + t, 1, t < 4 ? 2 : 1, 1))
                                .toList())
                .with(
                        Table.SHIFTS,
                        List.of(new ReportRows.Shift(
                                null, "4", 1, 2, 1, "1", "7", 1, 30, 40, "y", "new", 0.1, 0.9, HOSTILE)));
    }

    /** 2,000 sources that switch all the time. Their region is their leading group, and their size says nothing. */
    static Result large() {
        RandomGenerator random = new SplittableRandom(1);
        Axes axes = Simulation.axes(2000, 20_000, 20_000);
        Parameters parameters = Simulation.plant(axes, Order.uniform(3, 5), 1, 0.8, random, random);
        Basis basis = new Basis(
                1, 60, 1, false, Vectors.of(2000, i -> 3000 - i), Vectors.of(15, r -> 1), Vectors.of(15, r -> 1));
        return new Result(
                        new Model(axes, parameters, Map.of(), Map.of(), Optional.of(basis), Optional.empty()), Map.of())
                .with(
                        Table.STATES,
                        IntStream.range(0, 2000 * 180)
                                .mapToObj(n -> new Rows.State(
                                        axes.sources().get(n / 180),
                                        "" + (1 + n / 3 % 60),
                                        1 + n % 3,
                                        1 + random.nextInt(5),
                                        0.9))
                                .toList())
                .with(
                        Table.CHANGES,
                        IntStream.range(0, 300 * 40)
                                .mapToObj(n -> new ReportRows.Change(
                                        1 + n / 40,
                                        "step",
                                        "s" + (1 + n % 40),
                                        "x",
                                        "x" + n,
                                        null,
                                        null,
                                        "" + (1 + n / 40),
                                        null,
                                        random.nextDouble(),
                                        random.nextDouble(),
                                        "It changed."))
                                .toList())
                .with(
                        Table.CHANGE_COUNTS,
                        IntStream.range(0, 200 * 400)
                                .mapToObj(n -> new ReportRows.ChangeCount(
                                        1 + n / 400,
                                        n % 400 < n / 400 ? "before" : "after",
                                        "" + (1 + n % 400),
                                        1000 + random.nextInt(5000),
                                        random.nextInt(1000)))
                                .toList())
                .with(
                        Table.LABEL_COUNTS,
                        IntStream.range(0, 100 * 400)
                                .mapToObj(n -> new ReportRows.LabelCount(
                                        n < 400 ? null : "x",
                                        n < 400 ? null : "x" + n / 400,
                                        "" + (1 + n % 400),
                                        n < 400 ? 1e6 : random.nextInt(9000)))
                                .toList())
                .with(
                        Table.VOLUMES,
                        IntStream.range(0, 2000 * 60)
                                .mapToObj(n -> new Rows.Volume(
                                        axes.sources().get(n / 60), "" + (1 + n % 60), 1 + random.nextInt(5000)))
                                .toList())
                .with(
                        Table.ATTRIBUTES,
                        IntStream.range(0, 2000)
                                .boxed()
                                .flatMap(i -> Stream.of(
                                        new ReportRows.Attribute(axes.sources().get(i), "size", "" + i),
                                        new ReportRows.Attribute(
                                                axes.sources().get(i),
                                                "region",
                                                "r"
                                                        + Vectors.argMax(parameters
                                                                .membership()
                                                                .row(i)))))
                                .toList());
    }
}
