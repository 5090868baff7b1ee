package org.groupdyn.app.fit;

import java.util.List;
import java.util.Optional;
import org.groupdyn.data.Counts;
import org.groupdyn.data.Series;
import org.groupdyn.model.Basis;
import org.groupdyn.model.Decomposition;
import org.groupdyn.model.Footprint;
import org.groupdyn.model.Parameters;
import org.groupdyn.model.Vectors;
import org.groupdyn.spi.Fitter;
import org.groupdyn.spi.OrderSelector;
import org.groupdyn.spi.Run;

/**
 * The outcome of EM on some counts.
 *
 * @param parameters in canonical order
 * @param heats the objectives of the starts' short runs
 * @param renumbering for each component of {@code parameters}, its number at the start; -1 for a state that was added
 */
public record FitOutcome(
        Parameters parameters,
        Basis basis,
        Run run,
        List<OrderSelector.Trial> trials,
        List<Double> heats,
        int[] renumbering) {
    /** Puts the groups and states of a run in canonical order, heaviest first; {@code earlier} is added to the basis. */
    public static FitOutcome of(
            Fitter fitter, Race.Standing standing, List<OrderSelector.Trial> trials, Optional<Basis> earlier) {
        Run run = standing.best().orElseThrow();
        Parameters parameters = run.parameters();
        Counts counts = fitter.counts();
        Decomposition parts = fitter.decompose(parameters);
        double[] sourceEvents =
                counts.series().stream().mapToDouble(Series::events).toArray();
        double[] events = parts.events(counts);
        double[] periods = new double[events.length];
        for (Series series : counts.series()) {
            double[] membership = parameters.weights(series.source());
            for (int s = 0; s < series.slices().size(); s++) {
                for (int r = 0; r < periods.length; r++) {
                    periods[r] += membership[r] > 0
                            ? parts.weights().get(counts.firstSlice(series.source()) + s, r) / membership[r]
                            : 0;
                }
            }
        }
        earlier.ifPresent(basis -> {
            Vectors.add(sourceEvents, basis.sourceEvents());
            Vectors.add(events, basis.stateEvents());
            Vectors.add(periods, basis.statePeriods());
        });
        int[] canonical = parameters.order().ranking(events);
        Basis basis = new Basis(
                Math.min(counts.firstPeriod(), earlier.map(Basis::firstPeriod).orElse(Long.MAX_VALUE)),
                Math.max(counts.lastPeriod(), earlier.map(Basis::lastPeriod).orElse(Long.MIN_VALUE)),
                fitter.prior().strength(),
                fitter.prior().hold().isPresent(),
                sourceEvents,
                Vectors.of(events.length, r -> events[canonical[r]]),
                Vectors.of(events.length, r -> periods[canonical[r]]));
        return new FitOutcome(parameters.reorder(canonical), basis, run, trials, standing.heats(), canonical);
    }

    /** This outcome with the footprint of all the events behind it. */
    public FitOutcome withFootprint(Footprint footprint) {
        return new FitOutcome(parameters, basis.withFootprint(footprint), run, trials, heats, renumbering);
    }
}
