package org.groupdyn.predictors.ranker;

import java.util.Arrays;
import java.util.List;
import org.groupdyn.data.CellTable;
import org.groupdyn.data.Slice;
import org.groupdyn.model.Vectors;

/**
 * Where short walks along the strongest pairs lead from a label. Two steps find a partner's partners, and three what
 * the customers with like purchases bought. Each is a table of weights at (node, 0).
 *
 * @param viaPartners the source's answers to the label's partners
 * @param viaPeers the source's answers to the labels that are two steps away
 */
record Walks(CellTable two, CellTable three, CellTable viaPartners, CellTable viaPeers) {
    /** A step goes on from this many nodes, along this many pairs of each. */
    private static final int FAN = 25;

    static Walks from(int source, int given, History history) {
        CellTable start = new CellTable();
        if (given >= 0) {
            start.add(given, 0, 1);
        }
        Slice one = strongest(step(start.unsorted(), given, history), FAN);
        CellTable two = step(one, given, history);
        Slice peers = strongest(two, FAN);
        return new Walks(
                two, step(peers, given, history), answers(source, one, history), answers(source, peers, history));
    }

    private static CellTable step(Slice from, int given, History history) {
        CellTable to = new CellTable();
        for (int c = 0; c < from.cells(); c++) {
            int node = from.x()[c];
            List<History.Pair> pairs = history.node(node).pairs.strongest(history.now(), FAN);
            double[] shares = shares(pairs, history.now());
            for (int at = 0; at < shares.length; at++) {
                int next = pairs.get(at).otherThan(node);
                if (next != given) {
                    to.add(next, 0, from.counts()[c] * shares[at]);
                }
            }
        }
        return to;
    }

    private static CellTable answers(int source, Slice from, History history) {
        CellTable to = new CellTable();
        for (int c = 0; c < from.cells(); c++) {
            List<History.Link> links = history.row(source, from.x()[c]).answers.strongest(history.now(), FAN);
            double[] shares = shares(links, history.now());
            for (int at = 0; at < shares.length; at++) {
                to.add(links.get(at).answer, 0, from.counts()[c] * shares[at]);
            }
        }
        return to;
    }

    /** The root keeps one strong pair from hiding the others. */
    private static double[] shares(List<? extends Trace> traces, long now) {
        return Vectors.normalized(
                Vectors.of(traces.size(), at -> Math.sqrt(traces.get(at).strength(now))));
    }

    /** The nodes of most weight, as the x of a slice. */
    static Slice strongest(CellTable weights, int limit) {
        Slice all = weights.unsorted();
        int[] top = Vectors.top(all.counts(), limit);
        return Slice.of(
                0,
                Arrays.stream(top).map(c -> all.x()[c]).toArray(),
                new int[top.length],
                Vectors.of(top.length, at -> all.counts()[top[at]]));
    }
}
