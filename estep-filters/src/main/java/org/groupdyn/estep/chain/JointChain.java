package org.groupdyn.estep.chain;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.groupdyn.data.Series;
import org.groupdyn.kernel.Axis;
import org.groupdyn.kernel.Kernel;
import org.groupdyn.model.CalendarTransitions;
import org.groupdyn.model.Chain;
import org.groupdyn.model.JointWeights;
import org.groupdyn.model.Matrix;
import org.groupdyn.model.Order;
import org.groupdyn.model.Vectors;
import org.groupdyn.spi.ImpossibleDataException;

/** Independent chains taken as one. Transitions are applied one group at a time, never as their Kronecker product. */
public final class JointChain {
    /** Plain probabilities are exact to rounding while no joint start or transition is less likely than this. */
    private static final double LEAST_LOG_PROBABILITY = -120;

    final Kernel kernel;
    final Order order;
    final List<Chain> chains;
    final List<Matrix> reversed;
    final List<Matrix> logTransitions;
    final Axis[] axes;
    final double[] initial;
    final double[] logInitial;
    final double leastLogProbability;
    private final int[] components;

    /** The chains with each phase's transitions; empty if they follow no calendar. */
    private final List<JointChain> phases;

    public JointChain(List<Chain> chains, Kernel kernel) {
        this(
                chains,
                kernel,
                chains.stream().mapToDouble(JointChain::leastLogProbability).reduce(0, Double::sum));
    }

    private JointChain(List<Chain> chains, Kernel kernel, double leastLogProbability) {
        this.kernel = kernel;
        this.chains = chains;
        this.order = Order.of(chains.stream().mapToInt(Chain::states).toArray());
        this.components = order.jointComponents();
        this.axes = IntStream.range(0, chains.size())
                .mapToObj(j -> Axis.of(order, j))
                .toArray(Axis[]::new);
        this.reversed =
                chains.stream().map(chain -> chain.transition().transposed()).toList();
        this.logTransitions = chains.stream()
                .map(chain -> Matrix.of(
                        chain.states(),
                        chain.states(),
                        (q, r) -> Math.log(chain.transition().get(q, r))))
                .toList();
        this.initial = new double[size()];
        this.logInitial = new double[size()];

        for (int j = 0; j < chains.size(); j++) {
            Chain chain = chains.get(j);
            double[] logs = Vectors.of(chain.states(), q -> Math.log(chain.initial()[q]));
            for (int l = 0; l < size(); l++) {
                logInitial[l] += logs[state(l, j)];
            }
        }
        Arrays.setAll(initial, l -> Math.exp(logInitial[l]));
        this.leastLogProbability = leastLogProbability;
        this.phases = IntStream.range(
                        0,
                        chains.get(0)
                                .calendar()
                                .map(own -> own.byPhase().size())
                                .orElse(0))
                .mapToObj(phase -> chains.stream()
                        .map(chain -> new Chain(
                                chain.initial(),
                                chain.calendar().orElseThrow().byPhase().get(phase)))
                        .toList())
                .map(own -> new JointChain(own, kernel, leastLogProbability))
                .toList();
    }

    private static double leastLogProbability(Chain chain) {
        double least = Arrays.stream(chain.initial()).min().orElseThrow();
        for (Matrix transition :
                chain.calendar().map(CalendarTransitions::byPhase).orElse(List.of(chain.transition()))) {
            for (int from = 0; from < chain.states(); from++) {
                least = Math.min(
                        least, Arrays.stream(transition.row(from)).min().orElseThrow());
            }
        }
        return Math.min(0, Math.log(least));
    }

    int phase(long period) {
        return chains.get(0).calendar().orElseThrow().phase(period);
    }

    /** These chains with the transitions that lead into a period. */
    JointChain into(long period) {
        return phases.isEmpty() ? this : phases.get(phase(period));
    }

    public Order order() {
        return order;
    }

    /** The number of joint states. */
    public int size() {
        return components.length / order.groups();
    }

    /** A group's state in a joint state. */
    public int state(int joint, int group) {
        return components[joint * order.groups() + group] - order.first(group);
    }

    /** Zeros: a period's row of log emissions before anything is observed. It has room for vector stores. */
    public double[] newRow() {
        return new double[size() + Matrix.LANES];
    }

    /** The recursion that suits these chains. */
    public Recursion recursion() {
        Recursion plain =
                leastLogProbability >= LEAST_LOG_PROBABILITY ? new ScaledRecursion(this) : new LogRecursion(this);
        return phases.isEmpty() ? plain : new CalendarRecursion(this, plain);
    }

    /** The joint states of a row of probabilities that are above {@code negligible}. */
    public JointWeights weights(double[] row, double negligible) {
        return JointWeights.above(negligible, row, components, order.groups());
    }

    /** Each component's probability, from a row of joint probabilities. */
    public double[] marginals(double[] row) {
        return weights(row, 0).marginals(order);
    }

    public double logTransition(int from, int to) {
        double log = 0;
        for (int j = 0; j < order.groups(); j++) {
            log += logTransitions.get(j).get(state(from, j), state(to, j));
        }
        return log;
    }

    /** Applies one group's transition to log weights, combining the ways into a state with {@code combine}. */
    void applyLogs(double[] in, int group, double[] out, ToDoubleFunction<double[]> combine) {
        Axis axis = axes[group];
        double[] ways = new double[axis.states()];
        for (int l = 0; l < size(); l++) {
            waysInto(in, group, l, ways);
            out[l] = combine.applyAsDouble(ways);
        }
    }

    /** The log weight of reaching joint state {@code l} from each of a group's states; returns the first such origin. */
    int waysInto(double[] in, int group, int l, double[] ways) {
        int to = state(l, group);
        int after = axes[group].after();
        int first = l - to * after;
        for (int from = 0; from < ways.length; from++) {
            ways[from] = in[first + from * after] + logTransitions.get(group).get(from, to);
        }
        return first;
    }

    /** The likeliest path of joint states through rows of log emissions, which it overwrites. */
    public int[] viterbi(Series series, double[][] rows) {
        for (int t = 0; t < rows.length; t++) {
            double[] best = t == 0 ? logInitial : rows[t - 1];
            for (int j = 0; t > 0 && j < order.groups(); j++) {
                double[] next = newRow();
                into(series.firstPeriod() + t).applyLogs(best, j, next, ways -> ways[Vectors.argMax(ways)]);
                best = next;
            }
            if (LogRecursion.combine(best, rows[t], size()) == Double.NEGATIVE_INFINITY) {
                throw new ImpossibleDataException(series.source(), series.firstPeriod() + t);
            }
        }
        int[] path = new int[rows.length];
        for (int t = rows.length - 1; t >= 0; t--) {
            JointChain step = into(series.firstPeriod() + t + 1);
            for (int l = 0; t + 1 < rows.length && l < size(); l++) {
                rows[t][l] += step.logTransition(l, path[t + 1]);
            }
            path[t] = Vectors.argMax(rows[t], 0, size());
        }
        return path;
    }
}
