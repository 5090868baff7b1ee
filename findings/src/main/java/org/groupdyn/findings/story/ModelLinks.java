package org.groupdyn.findings.story;

import static org.groupdyn.spi.Change.Part.ANY;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.groupdyn.data.Axes;
import org.groupdyn.model.Model;
import org.groupdyn.model.Vectors;
import org.groupdyn.result.Profile;
import org.groupdyn.result.Rows;
import org.groupdyn.result.Words;
import org.groupdyn.spi.Change;

/** What a model has to say of a change: the switch that goes with it, or the groups between which a source moved. */
public final class ModelLinks {
    /** Two groups, counted from 0. */
    public record Groups(int left, int joined) {}

    private final Model model;
    private final Profile profile;
    private final Axes axes;
    private final Map<String, List<Rows.Switch>> switches;

    /** The changes are numbered by {@code axes}, which may have more sources and labels than the model. */
    public ModelLinks(Model model, List<Rows.Switch> switches, Axes axes) {
        this.model = model;
        this.profile = new Profile(model);
        this.axes = axes;
        this.switches = switches.stream().collect(Collectors.groupingBy(Rows.Switch::time));
    }

    /** The switch at a change's start that moves its first label most, and in its direction. */
    public Optional<Rows.Switch> switchOf(Change change) {
        Change.Part lead = change.lead();
        return switches.getOrDefault(axes.time().label(change.dates().start()), List.of()).stream()
                .filter(row -> lead.source() == ANY
                        || row.source().equals(axes.sources().get(lead.source())))
                .filter(row -> agreement(row, lead) > 0)
                .max(Comparator.comparingDouble(row -> agreement(row, lead)));
    }

    private double agreement(Rows.Switch row, Change.Part part) {
        int source = model.axes().sources().indexOf(row.source());
        if (source < 0 || !part.hasLabel() || row.probability() < 0.5) {
            return 0;
        }
        Change.Label last = part.labels().get(part.labels().size() - 1);
        // Unordered pairs have the columns of x for y too.
        Profile.Side side =
                profile.columns().get(last.column() % profile.columns().size());
        int label = side.labels().indexOf(last.name(axes));
        if (label < 0) {
            return 0;
        }
        int first = model.order().first(row.group() - 1) - 1;
        return Math.signum(part.after() - part.before())
                * model.parameters().membership().get(source, row.group() - 1)
                * (side.states().get(label, first + row.to()) - side.states().get(label, first + row.from()));
    }

    /** A clause to follow a change's sentence; empty if the model adds nothing. */
    String clause(Change change) {
        if (change.kind().equals(Change.MOVE)) {
            return groupsOf(change.lead().peers())
                    .map(groups -> " (from " + group(groups.left) + " to " + group(groups.joined) + ")")
                    .orElse("");
        }
        return switchOf(change)
                .map(row -> " (" + group(row.group() - 1) + " went from " + state(row.group(), row.from()) + " to "
                        + state(row.group(), row.to()) + ")")
                .orElse("");
    }

    /** The groups that lead in a source's old and new peers, if those are two. */
    public Optional<Groups> groupsOf(Change.Peers peers) {
        return Optional.of(new Groups(groupOf(peers.left()), groupOf(peers.joined())))
                .filter(groups -> groups.left >= 0 && groups.joined >= 0 && groups.left != groups.joined);
    }

    /** The group that leads in some sources together; -1 if the model knows none of them. */
    private int groupOf(List<Integer> sources) {
        double[] sums = new double[model.order().groups()];
        sources.stream()
                .map(source -> model.axes().sources().indexOf(axes.sources().get(source)))
                .filter(source -> source >= 0)
                .forEach(source ->
                        Vectors.add(sums, model.parameters().membership().row(source)));
        return Vectors.sum(sums) > 0 ? Vectors.argMax(sums) : -1;
    }

    private String group(int group) {
        return model.names().group(group).map(Words::printable).orElse("group " + (group + 1));
    }

    private String state(int group, int state) {
        return model.names()
                .state(model.order().first(group - 1) + state - 1)
                .map(Words::printable)
                .orElse("state " + state);
    }
}
