package org.groupdyn.ingest.columns;

import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.groupdyn.data.InputException;
import org.groupdyn.ingest.ReadKeys;
import org.groupdyn.ingest.ReadSettings;
import org.groupdyn.ingest.Text;
import org.groupdyn.result.Words;
import org.groupdyn.spi.TableReader;

/** Finds the columns. The header is the first row that has all the needed ones, whatever titles stand above it. */
public final class Header {
    static final int SEARCHED_ROWS = 60;
    /** In an export of several tables, each below comments, the search goes on for this many rows. */
    private static final int SEARCHED_BELOW_COMMENTS = 100_000;

    /** As a role's column: it has none, whatever the columns are called. */
    public static final String NONE = "none";

    /** The most columns on one side. A combination's probability is the product of as many shares. */
    public static final int MOST_COLUMNS = 20;

    private static final Set<Role> LISTED = Set.of(Role.X, Role.Y, Role.MEMBERS);

    private final List<String> names;
    private final long line;
    private final ReadSettings settings;
    private final Map<Role, List<Integer>> columns = new EnumMap<>(Role.class);
    private final List<Integer> idColumns;
    private boolean belowComments;

    public Header(List<String> names, long line, ReadSettings settings) {
        this.names = names;
        this.line = line;
        this.settings = settings;
        this.idColumns = ColumnNames.find(names, settings.get(ReadKeys.UNIQUE), true);
        // Named columns go first: a column called x may have been given another role.
        for (Role role : Role.values()) {
            settings.find(role.key)
                    .map(name -> ColumnNames.find(names, name, role == Role.TIME || LISTED.contains(role)))
                    .filter(found -> !found.isEmpty())
                    .ifPresent(found -> columns.put(role, found));
        }
        for (Role role : Role.values()) {
            int column = settings.has(role.key) ? -1 : ColumnNames.standard(names, role);
            if (column >= 0 && columns.values().stream().noneMatch(taken -> taken.contains(column))) {
                columns.put(role, List.of(column));
            }
        }
        boolean byMembers = settings.has(ReadKeys.MEMBERS)
                || (has(Role.MEMBERS) && !has(Role.X) && !settings.has(ReadKeys.X) && !settings.has(ReadKeys.Y));
        (byMembers ? List.of(Role.X, Role.Y) : List.of(Role.MEMBERS)).forEach(columns::remove);
        for (Role role : List.of(Role.X, Role.Y)) {
            List<Integer> numbered = ColumnNames.numbered(names, role);
            if (!numbered.isEmpty() && !has(role) && !settings.has(role.key) && isNeeded(role)) {
                columns.put(role, numbered);
            }
        }
    }

    /** Reads up to and including the header; empty if there is none. */
    static Optional<Header> find(TableReader.Rows rows, ReadSettings settings) throws IOException {
        boolean commented = false;
        boolean afterComment = false;
        for (int seen = 0; seen < (commented ? SEARCHED_BELOW_COMMENTS : SEARCHED_ROWS) && rows.next(); seen++) {
            if (seen < SEARCHED_ROWS || afterComment) {
                Header header = new Header(cells(rows), rows.line(), settings);
                if (header.missing().isEmpty()) {
                    header.refuseTwins();
                    header.belowComments = commented;
                    return Optional.of(header);
                }
            }
            afterComment = isComment(rows);
            commented |= afterComment;
        }
        return Optional.empty();
    }

    /** A label can start with # too, but not with a space after it. */
    static boolean isComment(TableReader.Rows rows) {
        return rows.width() > 0 && isComment(List.of(rows.cell(0)));
    }

    static boolean isComment(List<String> cells) {
        return !cells.isEmpty() && (cells.get(0).equals("#") || cells.get(0).startsWith("# "));
    }

    static List<String> cells(TableReader.Rows rows) {
        return IntStream.range(0, rows.width())
                .mapToObj(column -> Text.clean(rows.cell(column)))
                .toList();
    }

    /** The roles that need a column and have none. */
    public List<Role> missing() {
        return Arrays.stream(Role.values())
                .filter(role -> !has(role) && isNeeded(role))
                .toList();
    }

    private boolean isNeeded(Role role) {
        if (settings.has(role.key)) {
            return role == Role.X
                    || role == Role.MEMBERS
                    || !settings.get(role.key).equals(NONE);
        }
        boolean needsPair = !has(Role.MEMBERS) && !settings.has(ReadKeys.MEMBERS);
        return needsPair && (role == Role.X || (role == Role.Y && !settings.has(ReadKeys.X)));
    }

    /** Columns of one name that stand side by side hold a list of labels. Any others could be mistaken for each other. */
    private void refuseTwins() {
        for (Role role : columns.keySet()) {
            for (int column : columns(role)) {
                String name = names.get(column);
                boolean shared = used().filter(other -> other == column).count() > 1;
                if (Collections.frequency(names, name) > (shared ? 1 : repeats(role))) {
                    throw new InputException(
                            "Line " + line + " has two columns named '" + Words.printable(name) + "'. Rename one.");
                }
            }
        }
    }

    /** How many columns side by side, from a role's own, hold its labels. */
    int repeats(Role role) {
        int first = column(role);
        int end = first + 1;
        while (columns(role).size() == 1
                && LISTED.contains(role)
                && end < names.size()
                && names.get(end).equals(names.get(first))) {
            end++;
        }
        return end - first;
    }

    /** The settings with these columns by name, so that other files must have them too. */
    public ReadSettings required() {
        ReadSettings found = isOneLabel() ? settings.with(ReadKeys.Y, NONE) : settings;
        for (Role role : columns.keySet()) {
            found = settings.get(role.key).contains("|") ? found : found.with(role.key, name(role));
        }
        return found;
    }

    /** Whether an event has an x and no y. */
    public boolean isOneLabel() {
        return has(Role.X) && !has(Role.Y);
    }

    public boolean has(Role role) {
        return columns.containsKey(role);
    }

    /** The columns of a role. Time, x and y can have several. */
    public List<Integer> columns(Role role) {
        return columns.getOrDefault(role, List.of());
    }

    /** The columns of all roles. */
    IntStream used() {
        return columns.values().stream().flatMap(List::stream).mapToInt(column -> column);
    }

    /** Those of {@code --unique}; none if the table lacks them. */
    public List<Integer> idColumns() {
        return idColumns;
    }

    /** Whether the file has comments above its header, so that it may have more below. */
    boolean isBelowComments() {
        return belowComments;
    }

    /** The first column of a role, or -1. */
    public int column(Role role) {
        return has(role) ? columns(role).get(0) : -1;
    }

    public String name(Role role) {
        return String.join("+", names(role));
    }

    public List<String> names(Role role) {
        return columns(role).stream().map(names::get).toList();
    }

    public List<String> names() {
        return names;
    }

    public long line() {
        return line;
    }
}
