package org.groupdyn.estep;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.groupdyn.data.Series;
import org.groupdyn.estep.chain.JointChain;
import org.groupdyn.estep.chain.Recursion;
import org.groupdyn.model.JointWeights;
import org.groupdyn.model.Order;
import org.groupdyn.spi.Accumulator;
import org.groupdyn.spi.Decoder;

/** The joint chain's states over a series' span, given its rows of log emissions. */
final class JointPosterior {
    private final JointChain chain;
    private final Recursion recursion;
    private final Series series;
    private final double[][] rows;
    private final double logLikelihood;

    /** Turns the rows into posteriors, in place. */
    JointPosterior(JointChain chain, Series series, double[][] rows) {
        this.chain = chain;
        this.recursion = chain.recursion();
        this.series = series;
        this.rows = rows;
        this.logLikelihood = recursion.smooth(series, rows, t -> {});
    }

    /** Reports the chains' counts, and returns the log-likelihood. Call it once. */
    double reportChains(Accumulator into) {
        Order order = chain.order();
        double[] first = chain.marginals(rows[0]);
        for (int j = 0; j < order.groups(); j++) {
            recursion.report(j, j, Arrays.copyOfRange(first, order.first(j), order.end(j)), into);
        }
        return logLikelihood;
    }

    /** The joint states of a period whose probability is above {@code negligible}. */
    JointWeights weights(long period, double negligible) {
        return chain.weights(rows[(int) (period - series.firstPeriod())], negligible);
    }

    /** Each component's and each switch's probability. It overwrites the rows. */
    static Decoder.Smoothed smooth(JointChain chain, Series series, double[][] rows) {
        double[][] switches = new double[rows.length][chain.order().groups()];
        Recursion recursion = chain.recursion();
        recursion.smooth(series, rows, t -> Arrays.setAll(switches[t], recursion::takeSwitch));
        Arrays.setAll(rows, t -> chain.marginals(rows[t]));
        return new Decoder.Smoothed(rows, switches);
    }

    /** The likeliest path, as a component for each period and group. It overwrites the rows. */
    static int[][] viterbi(JointChain chain, Series series, double[][] rows) {
        Order order = chain.order();
        return Arrays.stream(chain.viterbi(series, rows))
                .mapToObj(l -> IntStream.range(0, order.groups())
                        .map(j -> order.first(j) + chain.state(l, j))
                        .toArray())
                .toArray(int[][]::new);
    }
}
