package org.groupdyn.result;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import org.groupdyn.data.Labels;
import org.groupdyn.model.Factors;
import org.groupdyn.model.Matrix;
import org.groupdyn.model.Model;
import org.groupdyn.model.Order;
import org.groupdyn.model.Parameters;
import org.groupdyn.model.Vectors;

/** What sets a model's groups and states apart. Groups and components count from 0 here. */
public final class Profile {
    /** A label with no more than this share of the first one's weight is not worth a mention. */
    private static final double TRACE = 0.01;

    /** A label rises or falls if its share changes by this factor. */
    private static final double LEAST_FACTOR = 1.05;

    /** Among so many labels, bare numbers are ids. */
    private static final int MANY_LABELS = 100;

    private final Model model;
    private final Order order;
    private final double[] shares;
    private final List<Side> columns = new ArrayList<>();
    /** The sides that have several columns, worked out when first asked for. */
    private final Map<String, Side> combined = new ConcurrentHashMap<>();

    /** The x or the y side of the states, or one of its columns. */
    public final class Side {
        private final String role;
        private final String name;
        private final Labels labels;
        private final Matrix states;
        private final double[] overall;
        private final Matrix groups;

        private final Matrix usual;

        private Side(String role, String name, Labels labels, Function<Parameters, Matrix> side) {
            Matrix states = side.apply(model.parameters());
            this.role = role;
            this.name = name;
            this.labels = labels;
            this.states = states;
            this.overall = Vectors.of(labels.size(), k -> mean(k, 0, order.components()));
            this.groups = Matrix.of(labels.size(), order.groups(), (k, j) -> mean(k, order.first(j), order.end(j)));
            this.usual = model.parameters()
                    .habits()
                    .map(habits -> side.apply(habits.usual()))
                    .orElse(groups);
        }

        private double mean(int label, int from, int to) {
            double sum = 0;
            double weight = 0;
            for (int r = from; r < to; r++) {
                sum += (shares[r] + Double.MIN_NORMAL) * states.get(label, r);
                weight += shares[r] + Double.MIN_NORMAL;
            }
            return sum / weight;
        }

        /** {@code x} or {@code y}. */
        public String role() {
            return role;
        }

        /** Its name in the data. */
        public String name() {
            return name;
        }

        /** The labels of this side. */
        public Labels labels() {
            return labels;
        }

        /** Each component's distribution over them, as columns. */
        public Matrix states() {
            return states;
        }

        /** A label's share of all events. */
        public double overall(int label) {
            return overall[label];
        }

        /** A label's share of a group's events. */
        public double inGroup(int label, int group) {
            return groups.get(label, group);
        }

        /** A label's usual share in a group: the static model's if there are habits, else its mean over the states. */
        public double usual(int label, int group) {
            return usual.get(label, group);
        }

        /** The labels with the largest usual shares in a group, without those that it all but lacks. */
        int[] commonest(int group, int limit) {
            return notable(usual.column(group), limit);
        }

        /** How many times its usual share a label has in a state. */
        public double factor(int label, int component) {
            double share = usual(label, order.groupOf(component));
            return share > 0 ? states.get(label, component) / share : 1;
        }

        /** The squared Hellinger distance of a state from its group, or from all events if it is alone. */
        public double departure(int component) {
            int group = order.groupOf(component);
            return distance(states.column(component), order.states(group) > 1 ? groups.column(group) : overall);
        }

        /** The same of a group from all events. */
        double departureOfGroup(int group) {
            return distance(groups.column(group), overall);
        }

        private static double distance(double[] own, double[] reference) {
            double sum = 0;
            for (int k = 0; k < own.length; k++) {
                double gap = Math.sqrt(own[k]) - Math.sqrt(reference[k]);
                sum += gap * gap;
            }
            return sum;
        }

        /** How much these labels tell a reader, up to 1: little if they are ids, such as customers' numbers. */
        public double legibility() {
            return labels.size() > MANY_LABELS && !Words.hasLetters(labels.get(0)) ? 0.2 : 1;
        }

        /** The labels that a state raises above the usual, the weightiest change first. */
        public int[] rising(int component, int limit) {
            return departing(component, limit, factor -> factor >= LEAST_FACTOR);
        }

        /** The labels that a state lowers, the weightiest change first. */
        public int[] falling(int component, int limit) {
            return departing(component, limit, factor -> factor <= 1 / LEAST_FACTOR);
        }

        /** A change weighs what it adds to the state's divergence from the usual, so a rare label needs a large one. */
        private int[] departing(int component, int limit, DoublePredicate wanted) {
            int group = order.groupOf(component);
            double[] weights = Vectors.of(labels.size(), k -> {
                double factor = factor(k, component);
                return usual(k, group) * ((factor > 0 ? factor * Math.log(factor) : 0) - factor + 1);
            });
            double least = TRACE * weights[Vectors.argMax(weights)];
            return notable(
                    Vectors.of(
                            weights.length,
                            k -> weights[k] > least && wanted.test(factor(k, component)) ? weights[k] : 0),
                    limit);
        }

        /** A state's likeliest labels, the likeliest first, without those that it all but lacks. */
        public int[] likeliest(int component, int limit) {
            return notable(states.column(component), limit);
        }

        /** The labels that add most to a state's divergence from its group, or from all events if it is alone. */
        public int[] distinctive(int component, int limit) {
            int group = order.groupOf(component);
            return divergent(states.column(component), order.states(group) > 1 ? groups.column(group) : overall, limit);
        }

        /** The labels that add most to a group's divergence from all events. */
        public int[] distinctiveOfGroup(int group, int limit) {
            return divergent(groups.column(group), overall, limit);
        }

        /** Only labels that are likelier than in the reference; where none is, the likeliest. */
        private static int[] divergent(double[] own, double[] reference, int limit) {
            double[] gains = Vectors.of(
                    own.length, k -> own[k] > 1.001 * reference[k] ? own[k] * Math.log(own[k] / reference[k]) : 0);
            int[] top = notable(gains, limit);
            return top.length > 0 ? top : notable(own, limit);
        }

        private static int[] notable(double[] values, int limit) {
            int[] top = Vectors.top(values, limit);
            return Arrays.stream(top)
                    .filter(k -> values[k] > TRACE * values[top[0]])
                    .toArray();
        }
    }

    /** Works out the shares of a model's labels. */
    public Profile(Model model) {
        this.model = model;
        this.order = model.order();
        this.shares = model.stateShares();
        addColumns("x", model.axes().x(), Parameters::x);
        if (!model.axes().symmetric()) {
            addColumns("y", model.axes().y(), Parameters::y);
        }
    }

    private void addColumns(String role, Labels labels, Function<Parameters, Matrix> side) {
        for (int at = 0; at < labels.columns().size(); at++) {
            int own = at;
            columns.add(new Side(
                    role,
                    Words.vocabulary(model).column(model.axes(), columns.size()),
                    labels.columns().get(at).values(),
                    parameters -> Factors.of(labels, side.apply(parameters)).get(own)));
        }
    }

    /** The columns of x and then those of y. Unordered pairs have only those of x. */
    public List<Side> columns() {
        return Collections.unmodifiableList(columns);
    }

    /** The same, with those first that tell a reader most of how a component departs. */
    public List<Side> columnsByDeparture(int component) {
        double[] told = Vectors.of(
                columns.size(),
                at -> columns.get(at).departure(component) * columns.get(at).legibility());
        return Arrays.stream(Vectors.top(told, told.length))
                .mapToObj(columns::get)
                .toList();
    }

    /** The x side. With several columns, its labels are the combinations that occur. */
    public Side x() {
        return whole("x", model.axes().x(), Parameters::x, columns.get(0));
    }

    /** The y side, which is the x side for unordered pairs. */
    public Side y() {
        return model.axes().symmetric()
                ? x()
                : whole("y", model.axes().y(), Parameters::y, columns.get(columns.size() - 1));
    }

    private Side whole(String role, Labels labels, Function<Parameters, Matrix> side, Side column) {
        return labels.isCombined()
                ? combined.computeIfAbsent(role, any -> new Side(role, model.columnName(role), labels, side))
                : column;
    }

    /** A component's share of all events. */
    public double stateShare(int component) {
        return shares[component];
    }

    /** A group's share of all events. */
    public double groupShare(int group) {
        return Vectors.sum(Arrays.copyOfRange(shares, order.first(group), order.end(group)));
    }

    /** The sources whose largest membership is in a group, those with most events in it first. */
    public int[] sourcesLedBy(int group) {
        Matrix membership = model.parameters().membership();
        double[] events = model.sourceEvents();
        return Arrays.stream(Vectors.top(
                        Vectors.of(events.length, i -> events[i] * membership.get(i, group)), events.length))
                .filter(i -> Vectors.argMax(membership.row(i)) == group)
                .toArray();
    }

    /** How long a spell in a state lasts, in words. */
    public String duration(int component) {
        int group = order.groupOf(component);
        double periods = model.parameters().chains().get(group).duration(component - order.first(group));
        double span = model.basis()
                .map(basis -> basis.lastPeriod() - basis.firstPeriod() + 1.0)
                .orElse(1e6);
        return periods > span ? "outlasts the data" : "lasts about " + Words.span(periods, model);
    }
}
