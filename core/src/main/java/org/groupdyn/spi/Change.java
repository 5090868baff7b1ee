package org.groupdyn.spi;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.IntPredicate;
import org.groupdyn.data.Axes;
import org.groupdyn.data.Side;
import org.groupdyn.data.Slice;

/**
 * One thing that happened in a log. Periods, sources and columns are numbered as in its counts.
 *
 * @param kind one of this type's constants, or a word of a plugin's own in lower case
 * @param parts what changed, the most important first
 * @param weight how much of the log it explains, as a log-likelihood ratio; changes are ranked by it
 */
public record Change(String kind, List<Part> parts, Dates dates, double weight) {
    /** A share goes to a new level and stays there. */
    public static final String STEP = "step";
    /** A share goes to a new level and comes back. */
    public static final String SPELL = "spell";
    /** A share goes to a new level gradually. */
    public static final String DRIFT = "drift";
    /** A label or a pair begins to occur. */
    public static final String NEW = "new";
    /** A label or a pair ceases to occur. */
    public static final String GONE = "gone";
    /** The first part's label takes the place of the second's. */
    public static final String RENAMED = "renamed";
    /** The number of events in a period changes. */
    public static final String VOLUME = "volume";
    /** A source changes sides. */
    public static final String MOVE = "move";
    /** The labels of the parts take up with other partners. */
    public static final String PAIRING = "pairing";

    /** Checks the kind, the parts and the weight. */
    public Change {
        parts = List.copyOf(parts);
        if (!kind.matches("[a-z][a-z0-9-]*") || parts.isEmpty() || !(weight >= 0 && Double.isFinite(weight))) {
            throw new IllegalArgumentException(
                    "a change needs a kind in lower case, a part, and a finite weight from 0 up");
        }
    }

    /** The part that matters most. */
    public Part lead() {
        return parts.get(0);
    }

    /**
     * When a change happened, and the periods that were compared.
     *
     * @param since the first period at the old level
     * @param start the first period at the new level, or on the way to it
     * @param end the last period of a spell or a drift; empty if the change lasts
     * @param until the last period that was compared
     * @param gradual whether the level moves from the start to the end, and then stays
     */
    public record Dates(long since, long start, OptionalLong end, long until, boolean gradual) {
        /** Checks that the periods are in order. */
        public Dates {
            if (since >= start
                    || start > end.orElse(start)
                    || end.orElse(start) > until
                    || (gradual && end.isEmpty())) {
                throw new IllegalArgumentException(
                        "a change needs since < start <= end <= until, and a drift needs an end");
            }
        }

        /** The dates of a sudden change that lasts. */
        public static Dates lasting(long since, long start, long until) {
            return new Dates(since, start, OptionalLong.empty(), until, false);
        }

        /** Whether the level comes back after the end. */
        public boolean isSpell() {
            return end.isPresent() && !gradual;
        }

        /** Whether a period counts for the level before. So does the first fifth of a drift. */
        public boolean isBefore(long period) {
            return period >= since && period < start + fifth();
        }

        /** Whether a period counts for the level after. So does the last fifth of a drift. */
        public boolean isAfter(long period) {
            return gradual
                    ? period >= end.getAsLong() - fifth() && period <= until
                    : period >= start && period <= end.orElse(until);
        }

        private long fifth() {
            return gradual ? (end.getAsLong() - start) / 5 : 0;
        }
    }

    /**
     * One value of one column.
     *
     * @param column its place among the {@link Axes#columns}; with one column a side, 0 is x and 1 is y
     * @param value its number among that column's values
     */
    public record Label(int column, int value) {
        /** The value as the data has it. */
        public String name(Axes axes) {
            return axes.columns().get(column).values().get(value);
        }
    }

    /**
     * The events of a source that have some labels, and their level before and after.
     *
     * @param source a number or {@link #ANY}
     * @param labels none for all events, one, or two of different columns
     * @param before their share of the source's events, or without labels the events in a period; NaN if neither applies
     * @param peers for a source that changes sides, the sources that it left and joined
     * @param dates its own, if it was dated apart from its change
     */
    public record Part(
            int source, List<Label> labels, double before, double after, Peers peers, Optional<Dates> dates) {
        /** Stands for all sources. */
        public static final int ANY = -1;

        /** Checks the labels, and puts them in the order of their columns. */
        public Part {
            labels = labels.stream()
                    .sorted(Comparator.comparingInt(Label::column))
                    .toList();
            if (labels.size() > 2 || (labels.size() == 2 && labels.get(0).column == labels.get(1).column)) {
                throw new IllegalArgumentException("a part has at most two labels, of different columns");
            }
        }

        /** A part without peers, which has the dates of its change. */
        public Part(int source, List<Label> labels, double before, double after) {
            this(source, labels, before, after, Peers.NONE, Optional.empty());
        }

        /** This part with dates of its own, unless it has some. */
        public Part dated(Dates own) {
            return new Part(source, labels, before, after, peers, Optional.of(dates.orElse(own)));
        }

        /** Whether it names a label. */
        public boolean hasLabel() {
            return !labels.isEmpty();
        }

        /** The events of a slice that have its labels. An unordered pair has them either way round. */
        public double eventsIn(Slice slice, Axes axes) {
            IntPredicate matches = cells(slice.x(), slice.y(), axes);
            IntPredicate either = axes.symmetric() ? matches.or(cells(slice.y(), slice.x(), axes)) : matches;
            double events = 0;
            for (int cell = 0; cell < slice.cells(); cell++) {
                events += either.test(cell) ? slice.counts()[cell] : 0;
            }
            return events;
        }

        private IntPredicate cells(int[] x, int[] y, Axes axes) {
            IntPredicate all = cell -> true;
            for (Label label : labels) {
                int[] side = Side.ofColumn(axes, label.column) == Side.X ? x : y;
                int[] valueOf = axes.columns().get(label.column).valueOf();
                all = all.and(cell -> valueOf[side[cell]] == label.value);
            }
            return all;
        }
    }

    /** The sources that one source was most like before a change and after it, the closest first. */
    public record Peers(List<Integer> left, List<Integer> joined) {
        /** No peers. */
        public static final Peers NONE = new Peers(List.of(), List.of());

        /** Copies the lists. */
        public Peers {
            left = List.copyOf(left);
            joined = List.copyOf(joined);
        }
    }
}
