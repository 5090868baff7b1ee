package org.groupdyn.result;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.groupdyn.data.Axes;
import org.groupdyn.data.TimeGrid;
import org.groupdyn.model.Matrix;
import org.groupdyn.model.Model;
import org.groupdyn.model.Order;
import org.groupdyn.model.Vectors;

/** A result in words, for a terminal. */
public final class Summary {
    private static final int LABELS = 4;
    private static final int SOURCES = 6;

    private final Model model;
    private final Profile profile;
    private final StringBuilder text = new StringBuilder();

    private Summary(Result result) {

        this.model = result.model();
        this.profile = new Profile(model);
    }

    static String of(Result result) {
        Summary summary = new Summary(result);
        summary.text
                .append(data(result))
                .append('\n')
                .append(order(result.model()))
                .append('\n');
        IntStream.range(0, result.model().order().groups()).forEach(summary::group);
        unusual(result)
                .ifPresent(
                        sentence -> summary.text.append('\n').append(sentence).append('\n'));
        return summary.text.toString();
    }

    /** One sentence on the data behind a model. */
    public static String data(Result result) {
        Model model = result.model();
        Axes axes = model.axes();
        String labels = axes.symmetric()
                ? "pairs among " + Words.count(axes.x().size(), "label") + " (" + model.columnName("x") + ")"
                : "pairs of " + Words.number(axes.x().size()) + " " + model.columnName("x") + " and "
                        + Words.number(axes.y().size()) + " " + model.columnName("y") + " labels";
        String sources = Words.count(axes.sources().size(), "source")
                + (model.columnName("source").equals("source") ? "" : " (" + model.columnName("source") + ")");
        String events =
                model.basis().map(basis -> Words.count(basis.events(), "event")).orElse("Events");
        String span = model.basis()
                .filter(any -> !(axes.time() instanceof TimeGrid.None))
                .map(basis -> " over " + Words.periods(basis.lastPeriod() - basis.firstPeriod() + 1.0, axes.time())
                        + ", " + axes.time().label(basis.firstPeriod()) + " to "
                        + axes.time().label(basis.lastPeriod()))
                .orElse("");
        return events + " from " + sources + span + ": " + labels + ".";
    }

    /** One sentence on the numbers of groups and states. */
    public static String order(Model model) {
        Order order = model.order();
        String groups = "The model has " + Words.count(order.groups(), "group");
        if (model.axes().time() instanceof TimeGrid.None) {
            return groups + ", and no time.";
        } else if (order.components() == order.groups()) {
            return groups + (order.groups() == 1 ? " with one state" : " with one state each")
                    + ": nothing changes over time.";
        }
        return groups + " with " + order.toString().replace(",", ", ").replaceFirst(", (\\d+)$", " and $1")
                + " states.";
    }

    private void group(int j) {
        Order order = model.order();
        Matrix membership = model.parameters().membership();
        int[] led = profile.sourcesLedBy(j);
        List<String> sources = Arrays.stream(led.length > 0 ? led : Vectors.top(membership.column(j), 3))
                .mapToObj(
                        i -> Words.printable(model.axes().sources().get(i)) + " " + Words.percent(membership.get(i, j)))
                .toList();
        text.append("\nGroup ")
                .append(j + 1)
                .append(": ")
                .append(Words.percent(profile.groupShare(j)))
                .append(" of events\n");
        text.append(led.length > 0 ? "  Leads in: " : "  Leads nowhere; strongest in: ")
                .append(Words.list(sources, SOURCES))
                .append('\n');
        for (int r = order.first(j); r < order.end(j); r++) {
            if (order.states(j) > 1) {
                text.append("  State ")
                        .append(r - order.first(j) + 1)
                        .append(": ")
                        .append(Words.percent(profile.stateShare(r) / (profile.groupShare(j) + Double.MIN_NORMAL)))
                        .append(" of the group, ")
                        .append(profile.duration(r))
                        .append('\n');
            }
            labels("x", profile.x(), r);
            if (!model.axes().symmetric()) {
                labels("y", profile.y(), r);
            }
        }
    }

    private void labels(String role, Profile.Side side, int r) {
        String top = Arrays.stream(side.likeliest(r, LABELS))
                .mapToObj(k -> Words.printable(side.labels().get(k)) + " "
                        + Words.number(100 * side.states().get(k, r)) + "%")
                .collect(Collectors.joining(", "));
        text.append("    ")
                .append(Words.printable(model.columnName(role)))
                .append(": ")
                .append(top)
                .append('\n');
    }

    /** One sentence on the most unusual period, if chance alone would rarely give such a one among so many. */
    public static Optional<String> unusual(Result result) {
        return result.rows(Table.ANOMALIES).stream()
                .findFirst()
                .filter(top -> top.pValue() * result.rows(Table.VOLUMES).size() < 0.05)
                .map(top -> "Most unusual: " + Words.printable(top.source())
                        + (result.model().axes().time() instanceof TimeGrid.None ? "" : " in " + top.time()) + ", with "
                        + top.pairs()
                                .replaceFirst("(?s)(?<=expected\\)); .*", "")
                                .replaceAll("\\p{Cc}", " ") + ".");
    }
}
