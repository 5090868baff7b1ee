package org.groupdyn.model;

import java.util.Collections;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.groupdyn.data.Axes;
import org.groupdyn.data.InputException;
import org.groupdyn.data.Labels;
import org.groupdyn.text.Vocabulary;

/**
 * A model with everything that {@code model.json} holds.
 *
 * @param settings the settings that later commands reuse, such as column names, by config key
 * @param provenance the versions and plugins that made it
 * @param basis how much data is behind it; empty if it was not fitted
 * @param blend how to mix it with past frequencies; empty to use it bare
 * @param plugins by kind: the likelihood, predictor and detector that go with it, where they are not the usual ones
 * @param names what the user calls its groups and states
 */
public record Model(
        Axes axes,
        Parameters parameters,
        Map<String, String> settings,
        Map<String, String> provenance,
        Optional<Basis> basis,
        Optional<Blend> blend,
        Map<String, StoredPlugin> plugins,
        GivenNames names) {
    /** Checks that the parameters fit the axes. */
    public Model {
        settings = Collections.unmodifiableMap(new TreeMap<>(settings));
        provenance = Collections.unmodifiableMap(new TreeMap<>(provenance));
        plugins = Collections.unmodifiableMap(new TreeMap<>(plugins));
        if (parameters.membership().rows() != axes.sources().size()
                || parameters.x().rows() != axes.x().size()
                || parameters.y().rows() != axes.y().size()) {
            throw new IllegalArgumentException("the parameters do not have one row for each label");
        }
    }

    /** A model without given names. */
    public Model(
            Axes axes,
            Parameters parameters,
            Map<String, String> settings,
            Map<String, String> provenance,
            Optional<Basis> basis,
            Optional<Blend> blend,
            Map<String, StoredPlugin> plugins) {
        this(axes, parameters, settings, provenance, basis, blend, plugins, GivenNames.NONE);
    }

    /** A model that remembers no plugin. */
    public Model(
            Axes axes,
            Parameters parameters,
            Map<String, String> settings,
            Map<String, String> provenance,
            Optional<Basis> basis,
            Optional<Blend> blend) {
        this(axes, parameters, settings, provenance, basis, blend, Map.of());
    }

    /** The least that makes a model. */
    public static Model of(Axes axes, Parameters parameters) {
        return new Model(axes, parameters, Map.of(), Map.of(), Optional.empty(), Optional.empty());
    }

    /** This model with another blend, or none. */
    public Model withBlend(Optional<Blend> other) {
        return new Model(axes, parameters, settings, provenance, basis, other, plugins, names);
    }

    /** This model remembering another plugin of a kind, or none. */
    public Model withPlugin(String kind, Optional<StoredPlugin> plugin) {
        Map<String, StoredPlugin> others = new TreeMap<>(plugins);
        plugin.ifPresentOrElse(one -> others.put(kind, one), () -> others.remove(kind));
        return new Model(axes, parameters, settings, provenance, basis, blend, others, names);
    }

    /** This model with other names for its groups and states. */
    public Model withNames(GivenNames others) {
        return new Model(axes, parameters, settings, provenance, basis, blend, plugins, others);
    }

    /**
     * The same model, with labels for those of some combinations that never occurred in its data. A combination with a value
     * that it does not know is passed over. With one column a side, this is the model itself.
     */
    public Model covering(Labels x, Labels y) {
        Axes more = new Axes(
                axes.sources(),
                Factors.covering(axes.x(), x),
                Factors.covering(axes.y(), y),
                axes.time(),
                axes.symmetric());
        return more.equals(axes)
                ? this
                : new Model(
                        more, parameters.withCombinations(more), settings, provenance, basis, blend, plugins, names);
    }

    /** The numbers of groups and states. */
    public Order order() {
        return parameters.order();
    }

    /** The total variation distance between two sources' memberships: 0 if alike, 1 if they share no group. */
    public double distance(int source, int other) {
        double sum = 0;
        for (int j = 0; j < order().groups(); j++) {
            sum += Math.abs(parameters.membership().get(source, j)
                    - parameters.membership().get(other, j));
        }
        return sum / 2;
    }

    /** The same for two sources by their labels. An unknown label throws an {@link InputException}, as in all look-ups. */
    public double distance(String source, String other) {
        return distance(axes.sources().require(source, "source"), axes.sources().require(other, "source"));
    }

    /** A source's membership of each group. */
    public double[] membership(String source) {
        return parameters.membership().row(axes.sources().require(source, "source"));
    }

    /** The probability of an x label in a state of a group. Both count from 0 here, and from 1 in the tables. */
    public double xProbability(String label, int group, int state) {
        return parameters.x().get(axes.x().require(label, "x label"), component(group, state));
    }

    /** The same for a y label. */
    public double yProbability(String label, int group, int state) {
        return parameters.y().get(axes.y().require(label, "y label"), component(group, state));
    }

    private int component(int group, int state) {
        return order().first(Objects.checkIndex(group, order().groups()))
                + Objects.checkIndex(state, order().states(group));
    }

    /** The share of the events that each component made; without a basis, what the first period implies. */
    public double[] stateShares() {
        double[] groups = parameters.membership().columnSums();
        double[] initial = parameters.initial();
        return Vectors.normalized(basis.map(Basis::stateEvents)
                .orElseGet(() -> Vectors.of(initial.length, r -> initial[r] * groups[order().groupOf(r)])));
    }

    /** The events of each source; without a basis, 1. */
    public double[] sourceEvents() {
        return basis.map(known -> known.sourceEvents().clone())
                .orElseGet(() -> Vectors.of(axes.sources().size(), i -> 1));
    }

    /** The user's name for the column with a role ({@code source}, {@code time}, {@code x} or {@code y}). */
    public String columnName(String role) {
        return new Vocabulary(axes.time(), settings).column(role);
    }
}
