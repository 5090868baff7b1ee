package org.groupdyn.app.fit;

import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.groupdyn.app.config.Keys;
import org.groupdyn.app.config.Settings;
import org.groupdyn.app.plugin.Compatibility;
import org.groupdyn.app.plugin.Installed;
import org.groupdyn.app.plugin.Plugins;
import org.groupdyn.data.Axes;
import org.groupdyn.data.InputException;
import org.groupdyn.data.TimeGrid;
import org.groupdyn.model.Cycle;
import org.groupdyn.model.Order;
import org.groupdyn.model.Parameters;
import org.groupdyn.model.Timeline;
import org.groupdyn.settings.Key;
import org.groupdyn.spi.Capability;
import org.groupdyn.spi.EStep;
import org.groupdyn.spi.Kind;
import org.groupdyn.spi.Monitor;
import org.groupdyn.spi.OrderSelector;

/** Settles which kinds of model a fit may have: with or without habits, a shared timeline and a calendar. */
public final class ModelKinds {
    private static final List<Kind> EM = List.of(Kind.LIKELIHOOD, Kind.ESTEP, Kind.MSTEP, Kind.ENGINE);
    private static final List<Kind> USES = List.of(Kind.PREDICTOR, Kind.DETECTOR);
    private static final List<Kind> ALL = Stream.of(
                    EM, List.of(Kind.ORDER, Kind.STATE_SEARCH, Kind.INITIALIZER, Kind.SEARCH), USES)
            .flatMap(List::stream)
            .toList();

    private final Settings settings;
    private final Plugins plugins;
    private final Monitor monitor;

    @Inject
    public ModelKinds(Settings settings, Plugins plugins, Monitor monitor) {
        this.settings = settings;
        this.plugins = plugins;
        this.monitor = monitor;
    }

    /** The options that ask for more than the paper's model, by what they need. */
    private Map<Capability, Key<String>> askedFor() {
        Map<Capability, Key<String>> asked = new EnumMap<>(Capability.class);
        settings.habits().filter(on -> on).ifPresent(any -> asked.put(Capability.HABITS, Keys.HABITS));
        settings.timeline()
                .filter(Timeline.SHARED::equals)
                .ifPresent(any -> asked.put(Capability.SHARED_TIMELINE, Keys.TIMELINE));
        settings.calendar()
                .filter(cycle -> cycle != Cycle.NONE)
                .ifPresent(any -> asked.put(Capability.CALENDAR, Keys.CALENDAR));
        return asked;
    }

    private String spelt(Key<String> key) {
        return "--" + key.name() + " " + settings.get(key);
    }

    /** Refuses what was asked for by name, if a chosen plugin cannot do it. */
    public void check() {
        askedFor()
                .forEach((capability, key) -> Compatibility.lacking(plugins, ALL, capability)
                        .ifPresent(plugin -> {
                            throw new InputException(
                                    plugin.title() + " does not support " + Compatibility.phrase(capability)
                                            + ". Leave out " + spelt(key) + ", or choose another --"
                                            + plugin.plugin().kind() + ".");
                        }));
    }

    /** Refuses data with several columns on a side, if a chosen plugin cannot fit it. Any start or order will do. */
    public void check(Axes axes) {
        if (axes.isCombined()) {
            for (List<Kind> kinds : List.of(EM, List.of(Kind.STATE_SEARCH), USES)) {
                Compatibility.require(plugins, kinds, Capability.COLUMNS, "data");
            }
        }
    }

    private void check(TimeGrid grid) {
        if (grid instanceof TimeGrid.None && !askedFor().isEmpty()) {
            throw new InputException(spelt(askedFor().values().iterator().next())
                    + " needs time. Name the time column with --time, or leave the option out.");
        }
        if (!settings.calendar().orElse(Cycle.NONE).suits(grid)) {
            throw new InputException(spelt(Keys.CALENDAR)
                    + " needs dates, and periods that are shorter than its cycle, but the period is " + grid.length()
                    + ". Give a shorter --period, or another --calendar.");
        }
    }

    /** What the order selector may choose. It does without whatever a chosen plugin cannot do. */
    OrderSelector.Request request(Optional<Order> order, OptionalInt groups, TimeGrid grid) {
        check(grid);
        Map<String, List<String>> without = new LinkedHashMap<>();
        Predicate<Capability> lacks = capability -> {
            Optional<Installed> lacking = Compatibility.lacking(plugins, ALL, capability);
            lacking.ifPresent(plugin -> without.computeIfAbsent(plugin.title(), any -> new ArrayList<>())
                    .add(Compatibility.phrase(capability)));
            return lacking.isPresent();
        };
        // A shared timeline is always inferred exactly, so it is not chosen where that would be too slow.
        boolean large = order.filter(given -> !plugins.chosen(EStep.class).isExact(given))
                .isPresent();
        OrderSelector.Request request = new OrderSelector.Request(
                order,
                groups,
                settings.habits().or(() -> Optional.of(false).filter(any -> lacks.test(Capability.HABITS))),
                settings.timeline()
                        .or(() -> Optional.of(Timeline.OWN)
                                .filter(any -> lacks.test(Capability.SHARED_TIMELINE) || large)),
                settings.calendar().or(() -> Optional.of(Cycle.NONE).filter(any -> lacks.test(Capability.CALENDAR))));
        if (!(grid instanceof TimeGrid.None)) {
            without.forEach((plugin, phrases) -> monitor.note(
                    plugin + " does not support " + String.join(" or ", phrases) + ", so the fit does without."));
        }
        return request;
    }

    /** Whether the settings ask for habits that some parameters lack. */
    public boolean addsHabits(Parameters parameters) {
        return settings.habits().orElse(false) && parameters.habits().isEmpty();
    }

    /** A model as the settings want it; {@code auto} keeps what it has. Habits can be dropped here, but not added. */
    public Parameters convert(Parameters model, TimeGrid grid) {
        check(grid);
        Parameters converted = model.withHabits(
                        model.habits().filter(any -> settings.habits().orElse(true)))
                .withTimeline(settings.timeline().orElse(model.timeline()))
                .withCalendar(settings.calendar().orElse(model.calendar()), grid);
        Compatibility.checkModel(plugins, EM, converted);
        Compatibility.checkModel(plugins, USES, converted);
        return converted;
    }

    /** Refuses a checkpoint of another kind than was asked for. Without a start it is of the paper's model. */
    void checkResumed(Optional<Parameters> start, TimeGrid grid) {
        if (start.map(model -> addsHabits(model) || !convert(model, grid).equals(model))
                .orElse(!askedFor().isEmpty())) {
            throw new InputException(
                    "The checkpoint is of another kind of model than --habits, --timeline and --calendar ask for. Leave them out, or start anew with --force.");
        }
    }
}
