package org.groupdyn.predictors.volume;

import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.groupdyn.spi.Change;

/** The steps of volume that a finder has dated, and that have outlasted a holiday. Spells and drifts are left to the smoothers. */
final class NewLevels {
    /** {@code size} is the old level's error, as a share of the mean of the two levels. */
    private record Step(int source, long period, double size) {}

    private final Map<Integer, List<Step>> bySource;

    NewLevels(List<Change> changes) {
        this.bySource = changes.stream()
                .flatMap(change -> change.parts().stream()
                        .filter(part -> !part.hasLabel())
                        .flatMap(part -> step(part, part.dates().orElse(change.dates()))))
                .collect(Collectors.groupingBy(Step::source));
    }

    private static Stream<Step> step(Change.Part part, Change.Dates dates) {
        double size = 2 * (part.after() - part.before()) / (part.after() + part.before());
        return dates.end().isEmpty() && dates.until() - dates.start() + 1 >= Smoother.LEVEL_RUN
                ? Stream.of(new Step(part.source(), dates.start(), size))
                : Stream.of();
    }

    /**
     * The last period at which a source's level should start anew. That pays if the step is larger than the noise in the
     * periods since, which for a thin source and a change in all sources it seldom is.
     */
    OptionalLong latest(int source, SourceVolume volume) {
        VolumeSeries history = volume.history();
        double noise = volume.dispersion().variance(history.mean()) / (history.mean() * history.mean());
        return Stream.of(source, Change.Part.ANY)
                .flatMap(own -> bySource.getOrDefault(own, List.of()).stream())
                .filter(step ->
                        step.size * step.size * (double) (history.period(history.length()) - step.period) > noise)
                .mapToLong(Step::period)
                .max();
    }
}
