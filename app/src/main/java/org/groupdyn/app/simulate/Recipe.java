package org.groupdyn.app.simulate;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.groupdyn.app.config.Keys;
import org.groupdyn.app.config.Settings;
import org.groupdyn.app.store.ModelFile;
import org.groupdyn.data.Axes;
import org.groupdyn.data.Counts;
import org.groupdyn.data.InputException;
import org.groupdyn.data.Series;
import org.groupdyn.data.Slice;
import org.groupdyn.data.TimeGrid;
import org.groupdyn.model.Cycle;
import org.groupdyn.model.Model;
import org.groupdyn.model.Order;
import org.groupdyn.model.Parameters;
import org.groupdyn.settings.Choices;
import org.groupdyn.settings.Key;
import org.groupdyn.simulation.Simulation;
import org.groupdyn.spi.Change;
import org.groupdyn.spi.Option;
import org.groupdyn.spi.Seeds;

/** How to simulate data: the options of {@code simulate}, which are also an experiment's {@code [simulate]} table. */
public final class Recipe {
    private static final Key<String> STATES = new Key<>(
            Option.of(
                    "states",
                    "2,3",
                    Keys.STATES.option().allowed(),
                    text -> Optional.of(Keys.STATES.option().parse(text)),
                    "The states of each group."),
            "N,N");
    private static final Key<Integer> SOURCES = Key.integer("sources", 5, 1, "How many sources.");
    private static final Key<Integer> PERIODS = Key.integer("periods", 100, 1, "How many periods.");
    private static final Key<String> X_LABELS = sizes("x", 6);
    private static final Key<String> Y_LABELS = sizes("y", 8);
    private static final Key<Double> EVENTS =
            Key.real("events", 300, 0.01, 1e9, "The events of a source in a period: the paper's n.");
    private static final Key<Boolean> POISSON =
            Key.flag("poisson", "Draw each period's number of events from a Poisson distribution.");
    private static final Key<Double> CONCENTRATION = Key.real(
            "concentration",
            1,
            0.01,
            1e6,
            "Of the Dirichlet distribution of the states; small values set them far apart.");
    private static final Key<Double> STAY = Key.real("stay", 0.8, 0, 1, "The probability that a state stays.");
    private static final Key<Double> LOSS =
            Key.real("loss", 0, 0, 0.99, "The probability that a source's period is lost.");
    private static final Key<Boolean> FIXED =
            Key.flag("fixed-states", "Draw the same states and chains for every seed, as the paper does.");
    private static final Key<String> MODEL = Key.text("model", "FILE", "Draw from this model instead of a random one.");

    private static final Key<Integer> CHANGES = Key.integer(
            "changes", 0, 0, "How many changes to plant. With it, groups have one state each unless states are given.");
    private static final Key<Double> CHANGE_SIZE =
            Key.real("change-size", 2, 1, 1e6, "The factor between the two levels of a planted change.");

    public static final List<Key<?>> KEYS = List.of(
            STATES,
            SOURCES,
            PERIODS,
            X_LABELS,
            Y_LABELS,
            EVENTS,
            POISSON,
            CONCENTRATION,
            STAY,
            LOSS,
            FIXED,
            MODEL,
            CHANGES,
            CHANGE_SIZE);

    /**
     * Simulated data.
     *
     * @param observed has the slices of the complete counts; those that were lost are empty
     * @param changes those that were planted in the observed counts, if the recipe {@link #plantsChanges}
     */
    public record Sample(Simulation simulation, Counts observed, Optional<List<Change>> changes) {}

    private final Map<String, String> values;

    /** Checks the names and the values. */
    public Recipe(Map<String, String> values) {
        this.values = Map.copyOf(values);
        List<String> names = KEYS.stream().map(Key::name).toList();
        for (String name : values.keySet()) {
            if (!names.contains(name)) {
                throw Choices.unknown("simulation setting", name, names);
            }
        }
        KEYS.forEach(this::get);
        if (values.containsKey(MODEL.name())) {
            Stream.of(STATES, SOURCES, X_LABELS, Y_LABELS, CONCENTRATION, STAY)
                    .map(Key::name)
                    .filter(values::containsKey)
                    .findFirst()
                    .ifPresent(name -> {
                        throw new InputException("A given model fixes '" + name + "'. Leave out one of the two.");
                    });
        }
    }

    private static Key<String> sizes(String side, int usual) {
        return new Key<>(
                Option.of(
                        side + "-labels",
                        String.valueOf(usual),
                        "whole numbers from 1, joined by +",
                        text -> Optional.of(text.strip())
                                .filter(any -> any.matches("\\+?0*[1-9]\\d{0,8}(\\+0*[1-9]\\d{0,8})*")),
                        "How many " + side + " labels, or the values of each of several columns, as in 6+4."),
                "N");
    }

    private int[] sizes(Key<String> key) {
        return Arrays.stream(get(key).replaceFirst("^\\+", "").split("\\+", -1))
                .mapToInt(Integer::parseInt)
                .toArray();
    }

    private <V> V get(Key<V> key) {
        return key.in(values);
    }

    /** Whether it says how many changes to plant, even if that is none. */
    public boolean plantsChanges() {
        return values.containsKey(CHANGES.name());
    }

    public Sample draw(long seed) {
        Model truth = get(MODEL).isEmpty() ? plant(seed) : ModelFile.read(Path.of(get(MODEL)));
        // A calendar needs its dates.
        Axes axes = truth.parameters().calendar() == Cycle.NONE ? truth.axes().withTime(TimeGrid.UNIT) : truth.axes();
        if (axes.isCombined() && get(CHANGES) > 0) {
            throw new InputException(
                    "Changes are planted only with one column on each side. Leave out --changes, or the further columns.");
        }
        Simulation simulation = Simulation.draw(
                axes, truth.parameters(), get(PERIODS), get(EVENTS), get(POISSON), Seeds.random(seed, 2));
        RandomGenerator losses = Seeds.random(seed, 3);
        double loss = get(LOSS);
        List<Series> observed = simulation.counts().series().stream()
                .map(series -> new Series(
                        series.source(),
                        series.slices().stream()
                                .map(slice -> losses.nextDouble() < loss ? Slice.empty(slice.period(), 0) : slice)
                                .toList()))
                .toList();
        Planting planting = new Planting(
                new Counts(simulation.counts().axes(), observed),
                get(CHANGES),
                get(CHANGE_SIZE),
                Seeds.random(seed, 5));
        return new Sample(
                simulation, planting.counts(), Optional.of(planting.changes()).filter(any -> plantsChanges()));
    }

    private Model plant(long seed) {
        Axes axes = Simulation.axes(get(SOURCES), sizes(X_LABELS), sizes(Y_LABELS));
        String states = plantsChanges() && !values.containsKey(STATES.name()) ? "1,1" : get(STATES);
        Order order = Settings.NONE.with(Keys.STATES, states).order().orElseThrow();
        Parameters drawn = Simulation.plant(
                axes,
                order,
                get(CONCENTRATION),
                get(STAY),
                Seeds.random(get(FIXED) ? 0 : seed, 0),
                Seeds.random(seed, 1));
        return Model.of(axes, drawn);
    }
}
