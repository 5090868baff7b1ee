package org.groupdyn.findings.shares;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.groupdyn.findings.series.Contrast;
import org.groupdyn.findings.series.Shape;
import org.groupdyn.model.Vectors;
import org.groupdyn.spi.Change;

/**
 * Takes out the changes that only mirror a stronger one: in another column, in the other labels' shares, or in the sum
 * over sources. A change stands if it is still there without the events of the stronger changes of its time.
 */
final class Echoes {
    /** Bounds the work. So many stronger changes in one period also tell what happened then. */
    private static final int MOST_CAUSES = 30;

    /** The share of a change that another must be able to make, to be left out at any date. */
    private static final double NOTICEABLE = 0.1;

    private static final double GOOD_PART = 0.25;

    /** A label that goes from next to nothing to most of the events, or back, has changed by this much. */
    private static final double TAKEOVER = Math.log(10);

    private final Cells cells;
    private final Nesting nesting;
    private final List<Exposure> exposures;
    private final double leastGain;

    Echoes(Cells cells, Nesting nesting, List<Exposure> exposures, double leastGain) {
        this.cells = cells;
        this.nesting = nesting;
        this.exposures = exposures;
        this.leastGain = leastGain;
    }

    /** The changes that stand, the strongest first. {@code families} has the number of subjects in each family. */
    List<Candidate> without(List<Candidate> candidates, Map<List<Integer>, Long> families) {
        List<Candidate> standing = new ArrayList<>();
        // Of two subjects that explain as much, the one that was picked from fewer is the simpler account.
        double pairs = families.entrySet().stream()
                .filter(family -> family.getKey().size() > 1)
                .mapToDouble(family -> family.getValue().doubleValue())
                .sum();
        Comparator<Candidate> strongest = Comparator.comparingDouble(one -> one.dispersion()
                        * Math.log(
                                one.subject().labels().size() > 1
                                        ? pairs
                                        : families.getOrDefault(one.subject().family(), 1L)
                                                .doubleValue())
                - one.gain());
        for (Candidate candidate : candidates.stream().sorted(strongest).toList()) {
            if (followsItsLabel(candidate, standing)) {
                continue;
            }
            List<Candidate> causes = new ArrayList<>();
            for (int s = 0; s < standing.size() && causes.size() < MOST_CAUSES; s++) {
                Candidate other = standing.get(s);
                if (candidate.spans(other)
                        && other.sources().intersects(candidate.sources())
                        && canCause(other, candidate)) {
                    causes.add(other);
                }
            }
            boolean told = causes.size() == MOST_CAUSES
                    && causes.stream()
                            .allMatch(cause ->
                                    cause.when().start() == candidate.when().start());
            causes.removeIf(cause -> takesOver(candidate) && excludes(cause, candidate));
            if (causes.isEmpty() || (!told && stands(candidate, causes))) {
                candidate
                        .outside(source -> isCovered(candidate, source, causes))
                        .ifPresent(standing::add);
            }
        }
        return standing;
    }

    /** Where labels take over from one another, each is told, although the others' shares imply its own. */
    private static boolean takesOver(Candidate candidate) {
        Change.Part part = candidate.parts().get(0);
        return part.hasLabel()
                && Math.max(part.before(), part.after()) > 0.5
                && Math.abs(candidate.effect()) > TAKEOVER;
    }

    private boolean excludes(Candidate one, Candidate other) {
        return nesting.implied(one.subject()).excludes(nesting.implied(other.subject()));
    }

    /** Whether all of the other's events are among the one's. */
    private boolean covers(Candidate one, Candidate other) {
        Subject inner = nesting.implied(other.subject());
        return one.subject().covers(inner)
                || (cells.symmetric() && one.subject().covers(inner.mirrored()));
    }

    /** Whether a pair or a nested label only keeps its share of a wider subject, whose own changes are told. */
    private boolean followsItsLabel(Candidate inner, List<Candidate> standing) {
        return nesting.implied(inner.subject()).labels().size() > 1
                && standing.stream()
                        .filter(outer -> outer.sources().intersects(inner.sources())
                                && covers(outer, inner)
                                && !outer.subject().equals(inner.subject()))
                        .anyMatch(outer -> within(inner, outer.entry().tally()).effect() / inner.effect() < GOOD_PART);
    }

    /** A subject's events before and after, against those of a wider one. */
    private static Contrast within(Candidate inner, Tally outer) {
        Tally tally = inner.entry().tally();
        Contrast sum = new Contrast();
        for (int place = 0; place < tally.sources().length; place++) {
            int same = Arrays.binarySearch(outer.sources(), tally.sources()[place]);
            if (same >= 0 && inner.sources().get(tally.sources()[place])) {
                add(sum, tally.sides(place, inner.when()), outer.sides(same, inner.when()));
            }
        }
        return sum;
    }

    /** Adds one source's counts, which are expected to keep their share of its sizes. */
    private static void add(Contrast sum, double[] counts, double[] sizes) {
        if (sizes[0] + sizes[1] > 0) {
            double share = (counts[0] + counts[1]) / (sizes[0] + sizes[1]);
            sum.add(false, counts[0], share * sizes[0]);
            sum.add(true, counts[1], share * sizes[1]);
        }
    }

    /** Whether all of a candidate's events in a source are those of a cause. */
    private boolean isCovered(Candidate candidate, int source, List<Candidate> causes) {
        return causes.stream().anyMatch(cause -> cause.sources().get(source) && covers(cause, candidate));
    }

    /** A subject's change in many sources does not account for one that is opposite, or twice as large, in one of them. */
    private boolean canCause(Candidate cause, Candidate candidate) {
        if (cause.subject().equals(candidate.subject())) {
            double part = cause.effect() / candidate.effect();
            boolean within = candidate.sources().cardinality() < cause.sources().cardinality();
            if (cause.rates() == candidate.rates() || (within && part < 0.5)) {
                return false;
            }
        }
        return crowdsOut(cause, candidate) || candidate.coincidesWith(cause);
    }

    /** Whether other events change their share enough, while a candidate's levels are compared, to bend that comparison. */
    private boolean crowdsOut(Candidate cause, Candidate candidate) {
        Change.Part part = cause.parts().get(0);
        return excludes(cause, candidate)
                && Math.abs(Math.log((1 - part.after()) / (1 - part.before())))
                        > NOTICEABLE * Math.abs(candidate.effect());
    }

    /** The causes in other columns are left out a column or a pair at a time. Together they might leave no events to judge by. */
    private boolean stands(Candidate candidate, List<Candidate> causes) {
        List<List<Integer>> others =
                causes.stream().map(cause -> otherColumns(cause, candidate)).toList();
        return others.stream()
                .distinct()
                .filter(some -> others.stream().noneMatch(more -> more.size() > some.size() && more.containsAll(some)))
                .allMatch(some -> standsWithout(
                        candidate,
                        IntStream.range(0, causes.size())
                                .filter(at -> some.containsAll(others.get(at)))
                                .mapToObj(causes::get)
                                .toList()));
    }

    /** The columns of a cause that are neither a candidate's, nor nested with one of them. */
    private List<Integer> otherColumns(Candidate cause, Candidate candidate) {
        return cause.subject().family().stream()
                .filter(column -> candidate.subject().family().stream()
                        .noneMatch(own -> own.equals(column)
                                || nesting.liesWithin(own, column)
                                || nesting.liesWithin(column, own)))
                .toList();
    }

    private boolean standsWithout(Candidate candidate, List<Candidate> causes) {
        Map<Tally, BitSet> leftOut = new LinkedHashMap<>();
        IntPredicate kept = cell -> true;
        for (Candidate cause : causes) {
            leftOut.computeIfAbsent(cause.entry().tally(), any -> new BitSet()).or(cause.sources());
            IntPredicate matching = cells.matching(cause.subject());
            kept = kept.and(cell -> !(cause.sources().get(cells.source(cell)) && matching.test(cell)));
        }
        Contrast with = contrast(candidate, candidate.entry().tally(), Map.of());
        Contrast without = contrast(
                candidate,
                cells.tally(
                        candidate.subject(),
                        Arrays.stream(candidate.entry().cells()).filter(kept).toArray()),
                leftOut);
        // What is left must be most of the change, or else a good part that is sure by itself.
        double left = without.effect() / with.effect();
        return (left > 0.5 && without.gain() > with.gain() / 2)
                || (left > GOOD_PART && without.gain() > leastGain * candidate.dispersion());
    }

    /** A candidate's events before and after, against its sources' events that are not left out. */
    private Contrast contrast(Candidate candidate, Tally tally, Map<Tally, BitSet> leftOut) {
        Shape when = candidate.when();
        Contrast sum = new Contrast();
        for (int place = 0; place < tally.sources().length; place++) {
            int source = tally.sources()[place];
            if (!candidate.sources().get(source)) {
                continue;
            }
            double[] sizes = exposures.get(source).sides(when);
            Map<List<Integer>, double[]> taken = new LinkedHashMap<>();
            leftOut.forEach((other, sources) -> {
                int at = sources.get(source) ? Arrays.binarySearch(other.sources(), source) : -1;
                if (at >= 0 && !other.subject().equals(Subject.ALL)) {
                    Vectors.add(
                            taken.computeIfAbsent(other.subject().family(), any -> new double[2]),
                            other.sides(at, when));
                }
            });
            for (int side = 0; side < 2; side++) {
                double all = sizes[side];
                // Subjects of different families overlap, and are taken to do so by chance.
                for (double[] family : taken.values()) {
                    sizes[side] *= all > 0 ? Math.max(0, 1 - family[side] / all) : 0;
                }
            }
            add(sum, tally.sides(place, when), sizes);
        }
        return sum;
    }
}
