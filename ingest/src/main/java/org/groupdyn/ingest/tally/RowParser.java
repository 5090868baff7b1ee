package org.groupdyn.ingest.tally;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.groupdyn.ingest.ReadKeys;
import org.groupdyn.ingest.Reading;
import org.groupdyn.ingest.Text;
import org.groupdyn.ingest.columns.BadRow;
import org.groupdyn.ingest.columns.CountParser;
import org.groupdyn.ingest.columns.EventRows;
import org.groupdyn.ingest.columns.LeftOut;
import org.groupdyn.ingest.columns.MemberSplitter;
import org.groupdyn.ingest.columns.Role;
import org.groupdyn.ingest.columns.Totals;
import org.groupdyn.ingest.time.PeriodParser;
import org.groupdyn.result.Words;
import org.jspecify.annotations.Nullable;

/** Reads the cells of one dataset's rows as events. */
final class RowParser {
    /** The y of every event, where events have one label. */
    static final String ONLY_Y = "event";

    /** Takes the events of a row. Labels are numbers of the tally's {@link LabelIndex}. */
    interface Sink {
        void pair(int source, long period, int x, int y, double count, EventRows at);

        /** The members are distinct, in the order of the row. */
        void team(int source, long period, List<Integer> members, double count, EventRows at);
    }

    /** Why a row made no event, and the cell that shows it. */
    record NoEvent(LeftOut.Reason reason, Role role) {}

    private final EventRows rows;
    private final Tally tally;
    private final PeriodParser clock;
    private final CountParser amounts;
    private final MemberSplitter splitter;
    private final int maxMembers;
    private final int onlySource;
    private final int onlyY;
    private final boolean counts;
    private final boolean dropsAnyTotal;
    private final boolean dropsPlainTotals;

    /** With {@code counts} false, every row counts 1. */
    RowParser(EventRows rows, Tally tally, PeriodParser clock, boolean counts) {
        Reading reading = rows.reading();
        tally.columns.requireAlike(rows.header());
        this.rows = rows;
        this.tally = tally;
        this.clock = clock;
        this.amounts = new CountParser(reading);
        this.splitter = new MemberSplitter(reading.settings.get(ReadKeys.SEPARATOR));
        this.maxMembers = reading.settings.get(ReadKeys.MAX_MEMBERS);
        this.onlySource =
                rows.has(Role.SOURCE) ? LabelIndex.EMPTY : tally.sources.constant(reading.stored.onlySource());
        this.onlyY = rows.header().isOneLabel() ? tally.y.constant(ONLY_Y) : LabelIndex.EMPTY;
        this.counts = counts && rows.has(Role.COUNT);
        this.dropsAnyTotal = counts && reading.settings.get(ReadKeys.TOTALS).equals("drop");
        this.dropsPlainTotals = counts && !reading.settings.get(ReadKeys.TOTALS).equals("keep");
    }

    /** Adds all further rows to the tally, and returns how many were used. */
    long tallyAll() {
        return passAll(tally, any -> false);
    }

    /** The same by way of a sink, and without the rows that repeat those of another file. */
    long passAll(Sink sink, Predicate<EventRows> isRepeat) {
        long used = 0;
        while (rows.next()) {
            if (isRepeat.test(rows)) {
                continue;
            }
            try {
                NoEvent none = parse(sink);
                if (none == null) {
                    used++;
                } else {
                    rows.leaveOut(none.reason, none.role);
                }
            } catch (BadRow bad) {
                if (dropsPlainTotals && Totals.marks(rows.text(Role.TIME))) {
                    rows.leaveOut(LeftOut.Reason.TOTAL, Role.TIME);
                } else {
                    rows.skipOrThrow(bad);
                }
            }
        }
        return used;
    }

    /** Passes on the current row; null if it made an event. */
    @Nullable
    NoEvent parse(Sink sink) {
        int source = rows.has(Role.SOURCE) ? tally.sources.number(rows, Role.SOURCE) : onlySource;
        String time = clock.isStatic() ? "1" : rows.time();
        String count = counts ? rows.text(Role.COUNT) : "1";
        if (source == LabelIndex.EMPTY || time.isEmpty() || Text.isMissing(count)) {
            return new NoEvent(
                    LeftOut.Reason.EMPTY,
                    source == LabelIndex.EMPTY ? Role.SOURCE : time.isEmpty() ? Role.TIME : Role.COUNT);
        } else if (dropsAnyTotal && tally.sources.marksTotal(source)) {
            return new NoEvent(LeftOut.Reason.TOTAL, Role.SOURCE);
        }
        if (rows.has(Role.MEMBERS)) {
            List<Integer> members = members();
            if (members.isEmpty()) {
                return new NoEvent(LeftOut.Reason.EMPTY, Role.MEMBERS);
            }
            sink.team(source, clock.period(rows, time), members, amounts.of(rows, count), rows);
            return null;
        }
        int x = tally.x.number(rows, Role.X);
        int y = onlyY == LabelIndex.EMPTY ? tally.y.number(rows, Role.Y) : onlyY;
        if (x == LabelIndex.EMPTY || y == LabelIndex.EMPTY) {
            return new NoEvent(LeftOut.Reason.EMPTY, x == LabelIndex.EMPTY ? Role.X : Role.Y);
        }
        boolean totalX = tally.x.marksTotal(x);
        boolean totalY = tally.y.marksTotal(y);
        if (dropsAnyTotal ? totalX || totalY : dropsPlainTotals && totalX && totalY && counts) {
            return new NoEvent(LeftOut.Reason.TOTAL, totalX ? Role.X : Role.Y);
        }
        sink.pair(source, clock.period(rows, time), x, y, amounts.of(rows, count), rows);
        return null;
    }

    private List<Integer> members() {
        Set<Integer> members = new LinkedHashSet<>();
        for (String part : splitter.split(rows.raw(Role.MEMBERS))) {
            members.add(tally.x.number(part, rows, Role.MEMBERS));
        }
        members.remove(LabelIndex.EMPTY);
        if (members.size() > maxMembers) {
            throw rows.bad(
                    Role.MEMBERS,
                    "has " + Words.number(members.size()) + " members, which would make "
                            + Words.number(members.size() * (members.size() - 1.0) / 2) + " pairs.",
                    "If that is right, raise --max-members, and consider --pair-weight fractional, which counts each pair 1/(m-1).");
        }
        return List.copyOf(members);
    }
}
