package org.groupdyn.findings.shares;

import static org.groupdyn.spi.Change.Part.ANY;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;
import org.groupdyn.data.Counts;
import org.groupdyn.findings.series.IntervalScan;
import org.groupdyn.findings.series.Noise;
import org.groupdyn.findings.series.Periods;
import org.groupdyn.findings.series.Rates;
import org.groupdyn.findings.series.Segmentation;
import org.groupdyn.findings.series.Shape;
import org.groupdyn.findings.series.Significance;
import org.groupdyn.model.Vectors;
import org.groupdyn.spi.Change;
import org.groupdyn.spi.Workers;

/** The search for changes of level: it segments every series, keeps what is sure, takes out echoes and groups the rest. */
final class LevelSearch {
    /** A series with fewer events could hardly show a change, and would only raise the bar for the others. */
    private static final double LEAST_EVENTS = 20;

    /** The most periods of all series together. */
    private static final double MOST_WORK = 3e8;

    /**
     * A series with its proposed changes.
     *
     * @param place the source's place in the subject's tally, or {@code ANY}
     * @param seasonal the series before other sources were taken into account
     */
    private record Proposal(int place, Rates seasonal, Segmentation fit, Noise noise) {}

    /** A subject in whose series something stands out. */
    private record Proposed(CellIndex.Entry entry, List<Proposal> proposals) {}

    /** A subject's family, and the number of its series. */
    private record Census(List<Integer> family, int series) {}

    private final Periods periods;
    private final CellIndex index;
    private final List<Exposure> exposures;
    private final double leastEvents;

    private LevelSearch(Periods periods, Cells cells, List<Exposure> exposures, double leastEvents) {
        this.periods = periods;
        this.index = new CellIndex(cells, leastEvents);
        this.exposures = exposures;
        this.leastEvents = leastEvents;
    }

    /** The events that a series needs. Where many cells meet many periods it takes more, which bounds the work. */
    static double leastEvents(Counts counts, Periods periods) {
        // An event is in the series of each of its values and of each pair of them, in its source and in all.
        double columns = counts.axes().columns().size();
        double work = columns * (columns + 1) * periods.size() / MOST_WORK;
        return Math.max(LEAST_EVENTS, work * counts.cells() > 1 ? work * counts.events() : 0);
    }

    static LevelSearch ofShares(Counts counts) {
        Periods periods = new Periods(counts);
        return new LevelSearch(
                periods,
                Cells.ofLabels(counts, periods),
                Exposure.ofEvents(counts, periods),
                leastEvents(counts, periods));
    }

    static LevelSearch ofVolumes(Counts counts) {
        Periods periods = new Periods(counts);
        return new LevelSearch(
                periods,
                Cells.ofVolumes(counts, periods),
                Exposure.ofTime(counts, periods),
                leastEvents(counts, periods));
    }

    List<Change> run(double falseAlarms, Workers workers, DoubleConsumer progress) {
        if (periods.size() < 2 * Segmentation.SHORTEST) {
            return List.of();
        }
        List<Census> subjects = census(workers);
        Significance significance = significance(falseAlarms, subjects);
        AtomicInteger scanned = new AtomicInteger();
        List<Proposed> proposed = index
                .map(workers, entry -> {
                    progress.accept(scanned.getAndIncrement() / (2.0 * subjects.size()));
                    return Optional.of(new Proposed(entry, propose(entry, significance)))
                            .filter(one -> !one.proposals.isEmpty());
                })
                .stream()
                .flatMap(Optional::stream)
                .toList();
        Significance informed = significance.among(
                proposed.stream()
                        .flatMap(one -> one.proposals.stream())
                        .map(Proposal::noise)
                        .toList(),
                workers);
        AtomicInteger decided = new AtomicInteger();
        List<Candidate> candidates = workers
                .map(proposed.size(), p -> {
                    progress.accept(0.5 + decided.getAndIncrement() / (2.0 * proposed.size()));
                    return decide(proposed.get(p).entry, proposed.get(p).proposals, informed);
                })
                .stream()
                .flatMap(List::stream)
                .toList();
        Nesting nesting = new Nesting(index.cells());
        Echoes echoes = new Echoes(index.cells(), nesting, exposures, significance.leastGain());
        return new Grouping(index.cells(), nesting)
                .of(
                        echoes.without(
                                candidates,
                                subjects.stream()
                                        .collect(Collectors.groupingBy(Census::family, Collectors.counting()))),
                        periods.size());
    }

    private List<Census> census(Workers workers) {
        return index.map(
                workers,
                entry -> new Census(
                        entry.subject().family(),
                        1 + entry.tally().placesWith(leastEvents).size()));
    }

    private static Significance significance(double falseAlarms, List<Census> subjects) {
        return new Significance(
                falseAlarms, subjects.stream().mapToLong(Census::series).sum());
    }

    /** The smallest rise of the busiest subject, in all sources and in the middle of the log, that would most likely show. */
    Optional<Change.Part> smallestStep(double falseAlarms) {
        return index.singles().stream()
                .map(CellIndex.Entry::tally)
                .max(Comparator.comparingDouble(tally -> Vectors.sum(tally.counts())))
                .flatMap(tally -> {
                    SeriesSet series = new SeriesSet(tally, exposures, periods.size());
                    double level =
                            series.count(ANY, period -> true, period -> false).level(false);
                    double rise = significance(falseAlarms, census(new Workers(1)))
                            .smallestStep(periods.withSeasons(series.pooled()));
                    return Optional.of(new Change.Part(ANY, tally.subject().labels(), level, level * (1 + rise)))
                            .filter(step -> step.hasLabel() ? step.after() < 1 : Double.isFinite(rise));
                });
    }

    private List<Proposal> propose(CellIndex.Entry entry, Significance significance) {
        SeriesSet series = new SeriesSet(entry.tally(), exposures, periods.size());
        List<Integer> places = series.tally().placesWith(leastEvents);
        places.removeIf(place -> !series.gains(place, significance.leastGain()));
        Rates plain = series.pooled();
        boolean pooledGains = IntervalScan.best(
                        plain, 0, plain.size(), 1, significance.leastGain() * plain.leastDispersion())
                .isPresent();
        if (!pooledGains && places.isEmpty()) {
            return List.of();
        }
        Rates pooled = periods.withSeasons(plain);
        List<Proposal> proposals = new ArrayList<>();
        if (pooledGains) {
            proposals.add(proposal(ANY, pooled, pooled, significance));
        }
        for (int place : places) {
            Rates own = periods.withSeasons(series.of(place));
            Proposal alone = proposal(place, own, own, significance);
            // The other sources are taken into account only if that leaves less noise.
            proposals.add(series.againstOthers(place, own, pooled)
                    .filter(any -> alone.noise.dispersion() > own.leastDispersion())
                    .map(rates -> proposal(place, own, rates, significance))
                    .filter(relative -> relative.noise.dispersion() < alone.noise.dispersion())
                    .orElse(alone));
        }
        return proposals;
    }

    private static Proposal proposal(int place, Rates seasonal, Rates tested, Significance significance) {
        Segmentation fit = Segmentation.of(tested, significance.leastGain());
        return new Proposal(place, seasonal, fit, new Noise(fit));
    }

    private List<Candidate> decide(CellIndex.Entry entry, List<Proposal> proposals, Significance significance) {
        List<Candidate> candidates = new ArrayList<>();
        List<Segmentation> fits = proposals.stream()
                .map(proposal -> significance.prune(proposal.fit))
                .toList();
        if (fits.stream().allMatch(fit -> fit.shapes().isEmpty())) {
            return List.of();
        }
        SeriesSet series = new SeriesSet(entry.tally(), exposures, periods.size());
        Attribution attribution = new Attribution(series, entry, exposures, periods, leastEvents);
        for (int p = 0; p < fits.size(); p++) {
            Proposal proposal = proposals.get(p);
            List<Shape> shapes = fits.get(p).shapes();
            double dispersion = shapes.isEmpty() ? 1 : new Noise(fits.get(p)).dispersion();
            for (Shape shape : shapes) {
                if (proposal.place == ANY) {
                    attribution.inAny(proposal.seasonal, shape, dispersion).ifPresent(candidates::add);
                } else if (isOwn(series, proposal, shape)) {
                    double gain = Math.min(
                            shape.fit(proposal.seasonal).gain(),
                            shape.fit(proposal.fit.rates()).gain());
                    attribution
                            .inOne(proposal.place, proposal.seasonal, shape, gain, dispersion)
                            .ifPresent(candidates::add);
                }
            }
        }
        return candidates.stream().filter(one -> !isStaggered(one, candidates)).toList();
    }

    /** Whether a drift is only the sum of steps that sources take one after another: those explain more than it does. */
    private static boolean isStaggered(Candidate drift, List<Candidate> all) {
        Shape when = drift.when();
        return drift.shape().isGradual()
                && all.stream()
                                .filter(step -> step.rates() != drift.rates()
                                        && step.dates().end().isEmpty()
                                        && step.effect() * drift.effect() > 0
                                        && step.when().start() >= when.start() - 1
                                        && step.when().start() <= when.end() + 1
                                        && step.sources().cardinality()
                                                < drift.sources().cardinality())
                                .mapToDouble(Candidate::ownGain)
                                .sum()
                        > drift.ownGain();
    }

    /** A source that is judged against the others must have moved itself, and twice as far as they did. */
    private static boolean isOwn(SeriesSet series, Proposal proposal, Shape shape) {
        double alone = shape.contrast(proposal.seasonal).effect();
        return proposal.fit.rates() == proposal.seasonal
                || (alone / shape.contrast(proposal.fit.rates()).effect() > 0.5
                        && series.others(proposal.place, proposal.seasonal, shape)
                                                .effect()
                                        / alone
                                < 0.5);
    }
}
