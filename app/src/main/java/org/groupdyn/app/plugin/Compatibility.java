package org.groupdyn.app.plugin;

import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.groupdyn.data.InputException;
import org.groupdyn.model.Cycle;
import org.groupdyn.model.Parameters;
import org.groupdyn.model.Timeline;
import org.groupdyn.spi.Capability;
import org.groupdyn.spi.Capable;
import org.groupdyn.spi.Kind;
import org.groupdyn.spi.Likelihood;

/** Refuses algorithms that need of the likelihood what it cannot do, or that cannot work on a kind of model. */
public final class Compatibility {
    /** The kinds that take part in a fit, beside the likelihood. */
    public static final Set<Kind> FITTING =
            Set.of(Kind.ESTEP, Kind.MSTEP, Kind.INITIALIZER, Kind.SEARCH, Kind.ORDER, Kind.STATE_SEARCH, Kind.ENGINE);

    private Compatibility() {}

    /** Checks every created algorithm of some kinds, since one that wraps another need not pass on its needs. */
    public static void check(Plugins plugins, Set<Kind> kinds) {
        plugins.created(kinds)
                .forEach((plugin, algorithm) -> unmet(algorithm, plugins.chosen(Likelihood.class))
                        .ifPresent(need -> {
                            throw new InputException(
                                    plugin.title() + " needs " + phrase(need) + ", which the likelihood '"
                                            + plugins.chosenPlugin(Kind.LIKELIHOOD)
                                                    .plugin()
                                                    .id() + "' does not support. Choose another --"
                                            + plugin.plugin().kind() + " or --likelihood.");
                        }));
    }

    /** The first chosen plugin of some kinds that lacks a capability. */
    public static Optional<Installed> lacking(Plugins plugins, List<Kind> kinds, Capability capability) {
        return kinds.stream()
                .filter(kind ->
                        !((Capable) plugins.chosen(kind.type())).capabilities().contains(capability))
                .findFirst()
                .map(plugins::chosenPlugin);
    }

    /** Refuses chosen plugins of some kinds that cannot work on a model. */
    public static void checkModel(Plugins plugins, List<Kind> kinds, Parameters parameters) {
        for (Capability used : usedBy(parameters)) {
            require(plugins, kinds, used, "model");
        }
    }

    /** Refuses chosen plugins of some kinds that lack a capability which the {@code owner}, a model or data, calls for. */
    public static void require(Plugins plugins, List<Kind> kinds, Capability used, String owner) {
        lacking(plugins, kinds, used).ifPresent(plugin -> {
            throw new InputException(plugin.title() + " does not support " + phrase(used) + ", which the " + owner
                    + " has. Choose another --" + plugin.plugin().kind() + ", or fit with "
                    + (used == Capability.COLUMNS
                            ? "one column for each of --x and --y."
                            : "--habits off --timeline own --calendar none."));
        });
    }

    /** The first need of an algorithm that a likelihood does not meet. */
    public static Optional<Capability> unmet(Capable algorithm, Likelihood likelihood) {
        return algorithm.needs().stream()
                .sorted()
                .filter(need -> !likelihood.capabilities().contains(need))
                .filter(need -> need != Capability.MEAN_SLICES || !MeanSliceProbe.passes(likelihood))
                .findFirst();
    }

    /** A capability as it stands in a message, after "does not support". */
    public static String phrase(Capability capability) {
        return switch (capability) {
            case MULTINOMIAL -> "the multinomial form";
            case MULTINOMIAL_BOUND -> "a multinomial bound";
            case GRADIENT -> "a gradient";
            case MEAN_SLICES -> "fitting from mean counts";
            case HABITS -> "habits";
            case SHARED_TIMELINE -> "a shared timeline";
            case CALENDAR -> "a calendar";
            case COLUMNS -> "several columns on a side";
        };
    }

    /** What some parameters ask of the algorithms that work on them. */
    public static Set<Capability> usedBy(Parameters parameters) {
        Set<Capability> used = EnumSet.noneOf(Capability.class);
        parameters.habits().ifPresent(any -> used.add(Capability.HABITS));
        if (parameters.timeline() == Timeline.SHARED) {
            used.add(Capability.SHARED_TIMELINE);
        }
        if (parameters.calendar() != Cycle.NONE) {
            used.add(Capability.CALENDAR);
        }
        if (parameters.factors().size() > 2) {
            used.add(Capability.COLUMNS);
        }
        return used;
    }
}
