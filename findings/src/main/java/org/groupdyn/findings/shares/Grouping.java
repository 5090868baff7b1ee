package org.groupdyn.findings.shares;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.groupdyn.findings.series.Segmentation;
import org.groupdyn.spi.Change;

/** Makes one change of those that begin together: in the same sources, or of the same subject. */
final class Grouping {
    /** A level below this share of the other one is a few strays. */
    private static final double STRAYS = 0.01;

    /** The least {@link #likeness} of a label's two names. */
    private static final double ALIKE = 0.5;

    private final Cells cells;
    private final Nesting nesting;

    Grouping(Cells cells, Nesting nesting) {
        this.cells = cells;
        this.nesting = nesting;
    }

    /** The candidates must come the strongest first. */
    List<Change> of(List<Candidate> candidates, int periods) {
        List<List<Candidate>> groups = new ArrayList<>();
        for (Candidate candidate : candidates) {
            List<Candidate> best = List.of();
            // Sharing a date says much where events are rare, and a large group has many more members than it shows.
            double least = Math.log1p(periods / (1.0 + groups.size()));
            for (List<Candidate> group : groups) {
                if (candidate.spans(group.get(0)) && isRelated(candidate, group)) {
                    double loss = candidate.movesWithin(Segmentation.SHORTEST, group.get(0))
                                    && replace(group.get(0), candidate)
                            ? Double.NEGATIVE_INFINITY
                            : candidate.lossWith(group.get(0)) - 2 * Math.log(group.size());
                    if (loss < least) {
                        least = loss;
                        best = group;
                    }
                }
            }
            if (best.isEmpty()) {
                groups.add(new ArrayList<>(List.of(candidate)));
            } else {
                best.add(candidate);
            }
        }
        return groups.stream().map(this::change).toList();
    }

    private static boolean isRelated(Candidate candidate, List<Candidate> group) {
        for (Candidate member : group) {
            BitSet both = (BitSet) member.sources().clone();
            both.and(candidate.sources());
            int most =
                    Math.max(member.sources().cardinality(), candidate.sources().cardinality());
            boolean sameMove = member.subject().equals(candidate.subject()) && member.effect() * candidate.effect() > 0;
            if (sameMove || (2 * both.cardinality() >= most && member.rates() != candidate.rates())) {
                return true;
            }
        }
        return false;
    }

    private Change change(List<Candidate> group) {
        Candidate lead = group.get(0);
        List<Candidate> alike = group.stream()
                .filter(other -> replace(lead, other))
                .sorted(Comparator.comparingDouble(other -> mismatch(lead, other)))
                .toList();
        // Where several could have taken its place about as well, none is known to have.
        Optional<Candidate> counterpart = alike.stream()
                .findFirst()
                .filter(best -> alike.size() == 1 || 2 * mismatch(lead, best) < mismatch(lead, alike.get(1)));
        List<Candidate> members = new ArrayList<>(group);
        counterpart.ifPresent(other -> {
            members.remove(other);
            members.add(kindOf(other).equals(Change.NEW) ? 0 : 1, other);
        });
        Map<Subject, Map<Integer, Change.Part>> parts = new LinkedHashMap<>();
        for (Candidate member : members) {
            Map<Integer, Change.Part> bySource = parts.computeIfAbsent(member.subject(), any -> new LinkedHashMap<>());
            member.parts().forEach(part -> bySource.putIfAbsent(part.source(), part.dated(member.dates())));
        }
        return new Change(
                counterpart.isPresent() ? Change.RENAMED : kindOf(lead),
                parts.values().stream()
                        .flatMap(bySource -> bySource.values().stream()
                                .filter(part ->
                                        part.source() == Change.Part.ANY || !bySource.containsKey(Change.Part.ANY)))
                        .toList(),
                members.get(0).dates(),
                group.stream().mapToDouble(Candidate::gain).sum());
    }

    /** Whether one label ends where another of its column begins, with like partners and a share within a factor of 2. */
    private boolean replace(Candidate one, Candidate other) {
        Subject subject = one.subject();
        return Set.of(Change.GONE, Change.NEW).equals(Set.copyOf(List.of(kindOf(one), kindOf(other))))
                && subject.labels().size() == 1
                && subject.family().equals(other.subject().family())
                && one.sources().equals(other.sources())
                && mismatch(one, other) < Math.log(2)
                && haveLikePartners(one.entry(), other.entry());
    }

    /** On average over the other columns, apart from those that lie within their own and so must differ. */
    private boolean haveLikePartners(CellIndex.Entry one, CellIndex.Entry other) {
        int own = one.subject().labels().get(0).column();
        return IntStream.range(0, cells.columns())
                        .filter(column -> column != own && cells.size(column) > 0 && !nesting.liesWithin(column, own))
                        .mapToDouble(column -> likeness(one, other, column))
                        .average()
                        .orElse(1)
                > ALIKE;
    }

    /** The cosine of two labels' counts with each value of another column. */
    private double likeness(CellIndex.Entry one, CellIndex.Entry other, int column) {
        Map<Integer, double[]> counted = new TreeMap<>();
        List<CellIndex.Entry> both = List.of(one, other);
        for (int which = 0; which < both.size(); which++) {
            for (int cell : both.get(which).cells()) {
                counted.computeIfAbsent(cells.values(column)[cell], any -> new double[2])[which] += cells.count(cell);
            }
        }
        double product = 0;
        double first = 0;
        double second = 0;
        for (double[] sums : counted.values()) {
            product += sums[0] * sums[1];
            first += sums[0] * sums[0];
            second += sums[1] * sums[1];
        }
        return product / Math.sqrt(first * second);
    }

    /** How far the shares differ that two labels have while they occur, on the log scale. */
    private static double mismatch(Candidate one, Candidate other) {
        Change.Part first = one.parts().get(0);
        Change.Part second = other.parts().get(0);
        return Math.abs(Math.log(Math.max(first.before(), first.after()) / Math.max(second.before(), second.after())));
    }

    private static String kindOf(Candidate candidate) {
        if (candidate.subject().equals(Subject.ALL)) {
            return Change.VOLUME;
        } else if (candidate.shape().spell()) {
            return Change.SPELL;
        } else if (candidate.shape().isGradual()) {
            return Change.DRIFT;
        }
        int start = candidate.shape().start();
        int size = candidate.rates().size();
        Change.Part part = candidate.parts().get(0);
        if (candidate.rates().counts(0, start) / start
                        <= STRAYS * candidate.rates().counts(start, size) / (size - start)
                && part.before() <= STRAYS * part.after()) {
            return Change.NEW;
        }
        return candidate.shape().to() == size && part.after() <= STRAYS * part.before() ? Change.GONE : Change.STEP;
    }
}
