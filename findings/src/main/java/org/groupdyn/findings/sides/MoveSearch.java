package org.groupdyn.findings.sides;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.groupdyn.data.Counts;
import org.groupdyn.data.Slice;
import org.groupdyn.findings.series.Columns;
import org.groupdyn.findings.series.Noise;
import org.groupdyn.findings.series.Periods;
import org.groupdyn.findings.series.Segmentation;
import org.groupdyn.findings.series.Shape;
import org.groupdyn.findings.series.Significance;
import org.groupdyn.model.Vectors;
import org.groupdyn.spi.Change;
import org.groupdyn.spi.Workers;
import org.jspecify.annotations.Nullable;

/**
 * Finds sources that change sides: they were nearer to some peers, and come to be nearer to others. Sources are compared
 * within a period only, so the labels may come and go, as the questions put to a vote do.
 */
final class MoveSearch {
    /** The peers are the busiest sources. */
    private static final int MOST_PEERS = 64;

    /** The busiest sources are examined, up to this many of their periods in all. It bounds the memory. */
    private static final int MOST_SLICES = 500_000;

    /** A distance below this share of the whole move is small. */
    private static final double LEAST_PART = 0.2;

    private record Proposal(int source, Company company, Company.Sides sides, Segmentation fit) {}

    /** {@code approach} holds by how much it came nearer to each peer. */
    private record Move(Change.Part part, Shape when, double[] approach, double weight) {}

    private record Row(int source, Slice slice) {}

    private final Counts counts;
    private final Periods periods;
    private final int[] busiest;
    private final int[] peers;
    private final Workers workers;
    private final List<Company> companies;

    MoveSearch(Counts counts, Workers workers) {
        this.workers = workers;
        this.counts = counts;
        this.periods = new Periods(counts);
        this.busiest = Vectors.top(
                Vectors.of(counts.series().size(), s -> counts.series().get(s).events()),
                counts.series().size());
        this.peers = Arrays.copyOf(busiest, Math.min(MOST_PEERS, busiest.length));
        // It takes one source to move, and one on each side.
        this.companies = peers.length < 3
                ? List.of()
                : points().stream().map(own -> new Company(own, peers.length)).toList();
    }

    List<Change> run(double falseAlarms) {
        long series = (long) companies.size() * peers.length * peers.length;
        Significance significance = new Significance(falseAlarms, series);
        List<Proposal> proposals =
                workers.map(companies.size(), source -> propose(source, companies.get(source), significance)).stream()
                        .flatMap(Optional::stream)
                        .toList();
        Significance informed = significance.among(
                proposals.stream().map(one -> new Noise(one.fit)).toList(), workers);
        List<List<Move>> together = new ArrayList<>();
        workers.map(proposals.size(), p -> moves(proposals.get(p), informed)).stream()
                .flatMap(List::stream)
                .sorted(Comparator.comparingDouble(move -> -move.weight))
                .forEach(move -> together.stream()
                        .filter(group -> areAlike(group.get(0), move))
                        .findFirst()
                        .ifPresentOrElse(group -> group.add(move), () -> together.add(new ArrayList<>(List.of(move)))));
        return together.stream()
                .map(moves -> new Change(
                        Change.MOVE,
                        moves.stream().map(Move::part).toList(),
                        periods.dates(moves.get(0).when),
                        moves.stream().mapToDouble(Move::weight).sum()))
                .toList();
    }

    /** By source; empty for one with too few periods. */
    private List<List<Company.Point>> points() {
        int[] asPeer = new int[counts.series().size()];
        Arrays.fill(asPeer, -1);
        for (int peer = 0; peer < peers.length; peer++) {
            asPeer[peers[peer]] = peer;
        }
        List<List<Row>> rows = lists(periods.size());
        int left = MOST_SLICES;
        for (int source : busiest) {
            List<Slice> slices = counts.series().get(source).slices().stream()
                    .filter(PeerDistances::canMeasure)
                    .toList();
            if (slices.size() >= 4 * Segmentation.SHORTEST && left > 0) {
                left -= slices.size();
                slices.forEach(
                        slice -> rows.get(periods.indexOf(slice.period())).add(new Row(source, slice)));
            }
        }
        Columns columns = new Columns(counts);
        List<List<float[]>> distances = workers.map(rows.size(), t -> {
            List<@Nullable Slice> slices = new ArrayList<>(Collections.nCopies(peers.length, null));
            rows.get(t).stream()
                    .filter(row -> asPeer[row.source] >= 0)
                    .forEach(row -> slices.set(asPeer[row.source], row.slice));
            PeerDistances measure = new PeerDistances(columns, slices);
            return rows.get(t).stream()
                    .map(row -> measure.from(row.slice, asPeer[row.source]))
                    .toList();
        });
        List<List<Company.Point>> points = lists(asPeer.length);
        for (int t = 0; t < rows.size(); t++) {
            for (int r = 0; r < rows.get(t).size(); r++) {
                Row row = rows.get(t).get(r);
                points.get(row.source)
                        .add(new Company.Point(
                                t, row.slice.events(), distances.get(t).get(r)));
            }
        }
        return points;
    }

    private static <T> List<List<T>> lists(int count) {
        return Stream.<List<T>>generate(ArrayList::new).limit(count).toList();
    }

    private Optional<Proposal> propose(int source, Company company, Significance significance) {
        return company.sides()
                .flatMap(sides -> company.leaning(sides)
                        .map(rates -> new Proposal(
                                source,
                                company,
                                sides,
                                Segmentation.of(periods.withSeasons(rates), significance.leastGain()))));
    }

    private List<Move> moves(Proposal proposal, Significance significance) {
        Segmentation fit = significance.prune(proposal.fit);
        double dispersion = new Noise(fit).dispersion();
        return fit.shapes().stream()
                .flatMap(shape ->
                        move(
                                proposal,
                                shape.renumbered(fit.rates()::at),
                                shape.fit(fit.rates()).gain() / dispersion)
                                .stream())
                .toList();
    }

    /** Empty unless the source goes from beside one side to beside the other, and these differ as its peers commonly do. */
    private Optional<Move> move(Proposal proposal, Shape when, double gain) {
        Change.Dates dates = periods.dates(when);
        IntPredicate before = t -> dates.isBefore(periods.get(t));
        IntPredicate after = t -> dates.isAfter(periods.get(t));
        double[] then = proposal.company.means(before);
        double[] now = proposal.company.means(after);
        boolean onward = mean(now, proposal.sides.joined()) < mean(now, proposal.sides.left());
        int[] left = onward ? proposal.sides.left() : proposal.sides.joined();
        int[] joined = onward ? proposal.sides.joined() : proposal.sides.left();
        double leadThen = mean(then, joined) - mean(then, left);
        double leadNow = mean(now, left) - mean(now, joined);
        double approach = mean(then, joined) - mean(now, joined);
        double whole = leadThen + leadNow;
        double least = Math.min(Math.min(leadThen, leadNow), Math.min(approach, whole - approach));
        double aloof = mean(now, joined) - Company.nearest(now);
        if (!(least > LEAST_PART * whole
                && aloof < LEAST_PART * whole
                && whole > Math.max(spread(then), spread(now)))) {
            return Optional.empty();
        }
        // A source that others have come to has not moved.
        double shift = proposal.company.shift(before, after);
        if (Arrays.stream(joined).anyMatch(peer -> companies.get(peers[peer]).shift(before, after) > shift)) {
            return Optional.empty();
        }
        return Optional.of(new Move(
                new Change.Part(
                        proposal.source,
                        List.of(),
                        Double.NaN,
                        Double.NaN,
                        new Change.Peers(sources(left), sources(joined)),
                        Optional.empty()),
                when,
                Vectors.of(then.length, peer -> then[peer] - now[peer]),
                gain));
    }

    private static double mean(double[] distances, int[] peers) {
        return Arrays.stream(peers)
                .mapToDouble(peer -> distances[peer])
                .filter(distance -> !Double.isNaN(distance))
                .average()
                .orElse(Double.NaN);
    }

    /** How much farther the peers are, on average, than the nearest. */
    private static double spread(double[] distances) {
        DoubleSummaryStatistics known = Arrays.stream(distances)
                .filter(distance -> !Double.isNaN(distance))
                .summaryStatistics();
        return known.getAverage() - known.getMin();
    }

    private List<Integer> sources(int[] some) {
        return Arrays.stream(some).mapToObj(peer -> peers[peer]).toList();
    }

    /** Whether two sources move at once, and toward the same peers. */
    private static boolean areAlike(Move one, Move other) {
        double agreement = 0;
        for (int peer = 0; peer < one.approach.length; peer++) {
            double product = one.approach[peer] * other.approach[peer];
            agreement += Double.isNaN(product) ? 0 : product;
        }
        return one.when.start() == other.when.start()
                && one.when.end() == other.when.end()
                && one.when.spell() == other.when.spell()
                && agreement > 0;
    }
}
