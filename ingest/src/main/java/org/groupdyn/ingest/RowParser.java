package org.groupdyn.ingest;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.groupdyn.result.Words;
import org.groupdyn.spi.TableReader;
import org.jspecify.annotations.Nullable;

/** Reads the cells of one dataset's rows as events. */
final class RowParser {
    /** Takes the events of a row. Labels are numbers of the tally's {@link Names}. */
    interface Sink {
        void pair(int source, long period, int x, int y, double count);

        /** The members are distinct, in the order of the row. */
        void team(int source, long period, List<Integer> members, double count);
    }

    private final EventRows rows;
    private final Tally tally;
    private final Clock clock;
    private final Amounts amounts;
    private final Pattern separator;
    private final int maxMembers;
    private final String onlySource;
    private final boolean counts;

    /** With {@code counts} false, every row counts 1. */
    RowParser(EventRows rows, Tally tally, Clock clock, ReadSettings settings, String onlySource, boolean counts) {
        this.rows = rows;
        this.tally = tally;
        this.clock = clock;
        this.amounts = new Amounts(settings);
        this.separator = Pattern.compile(settings.get(ReadKeys.SEPARATOR), Pattern.LITERAL);
        this.maxMembers = settings.get(ReadKeys.MAX_MEMBERS);
        this.onlySource = onlySource;
        this.counts = counts && rows.has(Role.COUNT);
    }

    /** Passes on the current row; returns the role of a needed cell that is empty, if there is one. */
    @Nullable
    Role parse(Sink sink) {
        int source = rows.has(Role.SOURCE) ? label(tally.sources, Role.SOURCE) : tally.sources.number(onlySource);
        String time = clock.isStatic() ? "-" : rows.text(Role.TIME);
        String count = counts ? rows.text(Role.COUNT) : "1";
        if (source == Names.EMPTY || time.isEmpty() || count.isEmpty()) {
            return source == Names.EMPTY ? Role.SOURCE : time.isEmpty() ? Role.TIME : Role.COUNT;
        }
        if (rows.has(Role.MEMBERS)) {
            List<Integer> members = members();
            if (members.isEmpty()) {
                return Role.MEMBERS;
            }
            sink.team(source, clock.period(rows, time), members, amounts.of(rows, count));
            return null;
        }
        int x = label(tally.x, Role.X);
        int y = label(tally.y, Role.Y);
        if (x == Names.EMPTY || y == Names.EMPTY) {
            return x == Names.EMPTY ? Role.X : Role.Y;
        }
        sink.pair(source, clock.period(rows, time), x, y, amounts.of(rows, count));
        return null;
    }

    private int label(Names names, Role role) {
        return names.number(rows.raw(role), rows, role);
    }

    private List<Integer> members() {
        String cell = rows.raw(Role.MEMBERS);
        String[] parts = cell.indexOf(TableReader.LIST_ITEM) == 0
                ? cell.split(String.valueOf(TableReader.LIST_ITEM), -1)
                : separator.split(cell, -1);
        Set<Integer> members = new LinkedHashSet<>();
        for (String part : parts) {
            members.add(tally.x.number(part, rows, Role.MEMBERS));
        }
        members.remove(Names.EMPTY);
        if (members.size() > maxMembers) {
            throw rows.error(
                    Role.MEMBERS,
                    "has " + Words.number(members.size()) + " members, which would make "
                            + Words.number(members.size() * (members.size() - 1.0) / 2)
                            + " pairs. If that is right, raise --max-members, and consider --pair-weight fractional, which counts each pair 1/(m-1).");
        }
        return List.copyOf(members);
    }
}
