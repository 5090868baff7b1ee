package org.groupdyn.init.states;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.groupdyn.data.Axes;
import org.groupdyn.data.TimeGrid;
import org.groupdyn.model.Chain;
import org.groupdyn.model.Factors;
import org.groupdyn.model.Habits;
import org.groupdyn.model.Matrix;
import org.groupdyn.model.Order;
import org.groupdyn.model.Parameters;

/** What the search found for one group. The lists have an entry for each column, as {@link GroupCounts} has. */
record GroupStates(StatePath path, List<StateRates> sides, double[] strengths) {
    /** The model that these groups make with the static model that they came from, but without habits. */
    static Parameters toParameters(List<GroupStates> groups, Parameters usual, TimeGrid grid) {
        List<Chain> chains =
                groups.stream().map(group -> group.path.chain(grid)).toList();
        Order order = Order.of(chains.stream().mapToInt(Chain::states).toArray());
        int xColumns = Factors.listOf(usual.x()).size();
        return new Parameters(
                        usual.membership(),
                        chains,
                        states(groups, order, usual.x(), 0),
                        states(groups, order, usual.y(), xColumns))
                .withTimeline(groups.get(0).path.layout().timeline());
    }

    /** One side's usual shares times the rates of its columns, the first of which has the number {@code first}. */
    private static Matrix states(List<GroupStates> groups, Order order, Matrix usual, int first) {
        List<Matrix> steady = Factors.listOf(usual);
        List<Matrix> factors = IntStream.range(0, steady.size())
                .mapToObj(c -> Matrix.of(steady.get(c).rows(), order.components(), (k, r) -> {
                            int j = order.groupOf(r);
                            return steady.get(c).get(k, j) * groups.get(j).rate(first + c, k, r - order.first(j));
                        })
                        .normalizeColumns())
                .toList();
        return usual.factors()
                .map(own -> new Factors(own.labels(), factors).product())
                .orElse(factors.get(0));
    }

    private double rate(int side, int label, int state) {
        StateRates own = sides.get(side % sides.size());
        int column = own.side().columnOf()[label];
        return column == 0 ? 1 : own.rates()[column * own.states() + state];
    }

    /** The groups' strengths in events, and the size of a burst on the sides that tell most about the states. */
    static Habits.Shrinkage shrinkage(List<GroupStates> groups, Axes axes, double[] valueStrengths) {
        double witnesses = 0;
        double events = 0;
        for (GroupStates group : groups) {
            for (StateRates side : group.path.states() > 1 ? group.sides : List.<StateRates>of()) {
                witnesses += side.information();
                events += side.information() * side.side().burst();
            }
        }
        int xColumns = axes.x().columns().size();
        return new Habits.Shrinkage(
                strengths(groups, 0, xColumns),
                strengths(groups, xColumns, axes.columns().size()),
                witnesses > 0 ? Math.max(1, events / witnesses) : 1,
                valueStrengths);
    }

    private static double[] strengths(List<GroupStates> groups, int from, int to) {
        return IntStream.range(from, to)
                .mapToObj(column -> groups.stream()
                        .mapToDouble(group -> group.strengths[column % group.strengths.length]
                                * group.sides
                                        .get(column % group.sides.size())
                                        .side()
                                        .burst()))
                .flatMapToDouble(Function.identity())
                .toArray();
    }
}
