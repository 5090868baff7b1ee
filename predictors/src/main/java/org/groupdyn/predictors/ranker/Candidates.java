package org.groupdyn.predictors.ranker;

import java.util.Arrays;
import org.groupdyn.data.CellTable;
import org.groupdyn.model.Vectors;

/**
 * The few labels that are worth scoring for a question. All the others stand together as one more candidate, the
 * <i>rest</i>, and share its probability by their popularity.
 */
final class Candidates {
    /** The place of a label that may not be an answer. */
    static final int BARRED = -1;

    private static final int OWN = 150;
    private static final int WALKED = 40;
    private static final int POPULAR = 50;

    final History history;
    final int source;
    final int given;
    final long period;
    final Walks walks;

    /** At (node, 0): its place plus 1, or -1 if it is barred. */
    private final CellTable places = new CellTable();

    private int[] nodes = new int[64];
    private int size;
    private double restShare = 1;

    /** The source and the given node are -1 if they are unknown. */
    Candidates(Task task, History history, int source, int given, long period) {
        this.history = history;
        this.source = source;
        this.given = given;
        this.period = period;
        this.walks = Walks.from(source, given, history);
        long now = history.now();
        History.Row row = history.row(source, given);
        if (task.selfWeight() == 0 && given >= 0) {
            bar(given);
        }
        if (task.answers() == Task.Answers.NEW) {
            row.answers.all().forEach(link -> bar(link.answer));
        }
        int barred = places.size();
        row.answers.strongest(now, OWN).forEach(link -> add(link.answer));
        history.node(given).pairs.strongest(now, OWN).forEach(pair -> add(pair.otherThan(given)));
        walks.all().forEach(ends -> Arrays.stream(ends.strongest(WALKED)).forEach(this::add));
        history.source(source).answers.strongest(now, POPULAR + barred).forEach(link -> add(link.answer));
        Arrays.stream(history.popularity().top(POPULAR + barred)).forEach(this::add);
    }

    private void bar(int node) {
        take(node, -1);
    }

    private void add(int node) {
        if (take(node, size + 1)) {
            nodes = size < nodes.length ? nodes : Arrays.copyOf(nodes, 2 * size);
            nodes[size++] = node;
        }
    }

    private boolean take(int node, int mark) {
        boolean fresh = history.popularity().admits(node) && places.get(node, 0) == 0;
        if (fresh) {
            places.add(node, 0, mark);
            restShare -= history.popularity().share(node);
        }
        return fresh;
    }

    /** The number of labels that are scored one by one. It is also the place of the rest. */
    int size() {
        return size;
    }

    int node(int place) {
        return nodes[place];
    }

    /** A node's place, or that of the rest, or {@link #BARRED}. */
    int place(int node) {
        int mark = history.popularity().admits(node) ? (int) places.get(node, 0) : -1;
        return mark < 0 ? BARRED : mark == 0 ? size : mark - 1;
    }

    /** How many labels are not in the rest. */
    int taken() {
        return places.size();
    }

    /** The popularity of the rest; 0 if there is none. */
    double restShare() {
        return places.size() == history.popularity().size() ? 0 : Math.max(restShare, Double.MIN_NORMAL);
    }

    /**
     * A first guess at each place's weight, which the network corrects: mostly the label's share with the given one in
     * this source, then with it in any source, then in the source, then overall.
     */
    double[] guesses() {
        long now = history.now();
        double inRow = history.row(source, given).strength(now) + 1;
        History.Node own = history.node(given);
        double withGiven = own.asGiven.strength(now) + own.asAnswer.strength(now) + 1;
        double inSource = history.source(source).strength(now) + 1;
        return Vectors.of(size + 1, place -> {
            if (place == size) {
                return restShare();
            }
            int node = nodes[place];
            History.Pair pair = history.pair(given, node);
            return 10 * history.link(source, pair).strength(now) / inRow
                    + 4 * (pair.strength(now) + history.pair(node, given).strength(now)) / withGiven
                    + history.answerIn(source, node).strength(now) / inSource
                    + history.popularity().share(node);
        });
    }
}
