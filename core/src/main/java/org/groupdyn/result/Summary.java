package org.groupdyn.result;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.groupdyn.data.Axes;
import org.groupdyn.data.TimeGrid;
import org.groupdyn.model.Cycle;
import org.groupdyn.model.Model;
import org.groupdyn.model.Order;
import org.groupdyn.model.Parameters;
import org.groupdyn.model.Timeline;

/** A result in words, for a terminal. */
public final class Summary {
    private Summary() {}

    static String of(Result result) {
        Profile profile = new Profile(result.model());
        List<String> paragraphs = new ArrayList<>(List.of(data(result) + "\n" + order(result.model())));
        Naming naming = new Naming(result);
        Findings.of(result).forEach(finding -> paragraphs.add(tell(finding, result, naming)));
        for (int j = 0; j < result.model().order().groups(); j++) {
            paragraphs.add(String.join("\n", new GroupText(result.model(), profile, naming, j).lines()));
        }
        return String.join("\n\n", paragraphs) + "\n";
    }

    private static String tell(ReportRows.Finding finding, Result result, Naming naming) {
        return Stream.of(
                        finding.rank() + ". " + finding.text(),
                        finding.evidence(),
                        Findings.basis(finding, result, naming),
                        Findings.timing(finding, result),
                        Findings.doubt(finding, result))
                .filter(line -> !line.isEmpty())
                .collect(Collectors.joining("\n   "))
                .replace("→", "->");
    }

    /** One sentence on the data behind a model. */
    public static String data(Result result) {
        Model model = result.model();
        Axes axes = model.axes();
        String labels = axes.isCombined()
                ? columns(model)
                : axes.symmetric()
                        ? "pairs among " + Words.count(axes.x().size(), "label") + " (" + model.columnName("x") + ")"
                        : axes.y().size() == 1
                                ? Words.count(axes.x().size(), model.columnName("x") + " label")
                                : "pairs of " + Words.number(axes.x().size()) + " " + model.columnName("x") + " and "
                                        + Words.number(axes.y().size()) + " " + model.columnName("y") + " labels";
        String sources = Words.count(axes.sources().size(), "source")
                + (model.columnName("source").equals("source") ? "" : " (" + model.columnName("source") + ")");
        String events =
                model.basis().map(basis -> Words.count(basis.events(), "event")).orElse("Events");
        String span = model.basis()
                .filter(any -> !(axes.time() instanceof TimeGrid.None))
                .map(basis -> " over " + Words.span(basis.lastPeriod() - basis.firstPeriod() + 1.0, model)
                        + ", " + axes.time().label(basis.firstPeriod()) + " to "
                        + axes.time().label(basis.lastPeriod()))
                .orElse("");
        return events + " from " + sources + span + ": " + labels + ".";
    }

    private static String columns(Model model) {
        return "combinations of "
                + Words.joined(
                        new Profile(model)
                                .columns().stream()
                                        .filter(side -> side.labels().size() > 1
                                                || !side.name().equals(side.role()))
                                        .map(side -> Words.number(side.labels().size()) + " " + side.name())
                                        .toList(),
                        "and")
                + " labels";
    }

    /** The numbers of groups and states, and the kind of model, in a sentence or a few. */
    public static String order(Model model) {
        Order order = model.order();
        String groups = "The model has " + Words.count(order.groups(), "group");
        if (model.axes().time() instanceof TimeGrid.None) {
            return groups + ", and no time.";
        } else if (order.components() == order.groups()) {
            return groups + (order.groups() == 1 ? " with one state." : " with one state each.");
        }
        return groups + " with " + order.toString().replace(",", ", ").replaceFirst(", (\\d+)$", " and $1") + " states."
                + kind(model.parameters());
    }

    private static String kind(Parameters parameters) {
        return (parameters.habits().isPresent() ? " A state is a departure from the sources' habits." : "")
                + (parameters.timeline() == Timeline.SHARED ? " The sources of a group switch together." : "")
                + (parameters.calendar() == Cycle.NONE ? "" : " Switches follow the " + parameters.calendar() + ".");
    }

    /** One sentence on the most unusual period, if chance alone would rarely give such a one among so many. */
    public static Optional<String> unusual(Result result) {
        return result.rows(Table.ANOMALIES).stream()
                .findFirst()
                .filter(top -> top.pValue() * result.rows(Table.VOLUMES).size() < 0.05)
                .map(top ->
                        "Most unusual: " + place(top, result.model()) + ", with " + cause(top, result.model()) + ".");
    }

    private static String place(Rows.Anomaly row, Model model) {
        String source = (Words.hasLetters(row.source()) ? "" : model.columnName("source") + " ") + row.source();
        if (model.axes().time() instanceof TimeGrid.None) {
            return Words.printable(source);
        }
        return model.axes().sources().size() > 1
                ? Words.printable(source) + " " + Words.vocabulary(model).during(row.time())
                : Words.time(model, row.time());
    }

    private static String cause(Rows.Anomaly row, Model model) {
        Double expected = row.expectedEvents();
        return expected != null && Rows.Anomaly.VOLUME.equals(row.kind())
                ? Words.count(row.events(), "event") + " (" + Words.number(expected) + " expected)"
                : Words.pairs(model, row.pairs()).replaceAll("\\p{Cc}", " ");
    }
}
