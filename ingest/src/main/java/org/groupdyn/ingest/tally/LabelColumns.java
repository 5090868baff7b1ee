package org.groupdyn.ingest.tally;

import java.io.Serializable;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.groupdyn.data.Axes;
import org.groupdyn.data.InputException;
import org.groupdyn.data.Labels;
import org.groupdyn.ingest.ReadKeys;
import org.groupdyn.ingest.Reading;
import org.groupdyn.ingest.columns.Header;
import org.groupdyn.ingest.columns.Ranges;
import org.groupdyn.ingest.columns.Role;
import org.groupdyn.result.Words;

/**
 * The columns that make up x and y.
 *
 * @param x the names, if there are several
 * @param ranges of the columns whose numbers are cut
 */
public record LabelColumns(List<String> x, List<String> y, Map<Place, Ranges> ranges) implements Serializable {
    /** One of a side's columns, counted from 0. */
    public record Place(Role role, int column) implements Serializable {}

    static final LabelColumns SINGLE = new LabelColumns(List.of(), List.of());

    public LabelColumns(List<String> x, List<String> y) {
        this(x, y, Map.of());
    }

    LabelColumns with(Map<Place, Ranges> others) {
        return new LabelColumns(x, y, Map.copyOf(others));
    }

    List<String> of(Role role) {
        return role == Role.X ? x : y;
    }

    boolean areSeveral() {
        return !x.isEmpty() || !y.isEmpty();
    }

    /** Those of a table, under a model's names if there is one. It refuses columns that cannot be combined. */
    static LabelColumns of(Header header, Reading reading, boolean symmetric) {
        if (header.columns(Role.MEMBERS).size() > 1) {
            throw new InputException("--members takes one column, but " + quoted(header.name(Role.MEMBERS))
                    + " names several. Join them into one list, or give each of them the same name.");
        }
        LabelColumns columns = new LabelColumns(
                side(header.names(Role.X), Role.X, reading), side(header.names(Role.Y), Role.Y, reading));
        if (symmetric && columns.areSeveral()) {
            throw new InputException("Undirected edges (--" + ReadKeys.SYMMETRIC.name()
                    + ") have one column for each end. Give one column for --x and one for --y.");
        } else if (symmetric && !reading.settings.get(ReadKeys.RANGES).matches("|none")) {
            throw new InputException(
                    "Members and the ends of undirected edges cannot be cut into ranges. Leave out --ranges.");
        }
        return columns;
    }

    /** What to call the columns that a table has for x or y. */
    static List<String> side(List<String> names, Role role, Reading reading) {
        Labels known = reading.stored.labels(role == Role.X ? Axes::x : Axes::y);
        String option = "--" + role.key.name();
        if (Set.copyOf(names).size() < names.size()) {
            throw new InputException(
                    option + " " + quoted(String.join("+", names)) + " names a column twice. Give each once.");
        } else if (names.size() > Header.MOST_COLUMNS) {
            throw new InputException(
                    option + " has " + names.size() + " columns, but a side can have at most " + Header.MOST_COLUMNS
                            + ". Drop some, such as "
                            + Words.list(
                                    names.stream()
                                            .skip(Header.MOST_COLUMNS)
                                            .map(LabelColumns::quoted)
                                            .toList(),
                                    8)
                            + ", or move them to the other side.");
        } else if (known.size() == 0) {
            return names.size() > 1 ? names : List.of();
        }
        List<String> models = known.columnNames();
        boolean moved =
                names.stream().anyMatch(name -> models.contains(name) && models.indexOf(name) != names.indexOf(name));
        if (moved || Math.max(1, names.size()) != Math.max(1, models.size())) {
            throw new InputException("The model's " + role.key.name() + " has " + described(models)
                    + ", but this data's has " + described(names) + ". Give " + option
                    + " the model's columns, in their order, or fit anew.");
        }
        return models;
    }

    /** Refuses a further table that has another number of columns on a side. */
    void requireAlike(Header header) {
        requireAlike(header, Role.X, x);
        requireAlike(header, Role.Y, y);
    }

    private static void requireAlike(Header header, Role role, List<String> first) {
        if (Math.max(1, header.columns(role).size()) != Math.max(1, first.size())) {
            throw new InputException("Its " + role.key.name() + " has " + described(header.names(role))
                    + ", but that of the first file has " + described(first)
                    + ". Where files name a column differently, list all columns for each, as in 'a+old|a+new'.");
        }
    }

    /** The refusal of more than {@code most} combinations, of columns with so many values. */
    public static InputException tooMany(Role role, List<String> names, List<Integer> sizes, int most) {
        int largest = sizes.indexOf(Collections.max(sizes));
        return new InputException("The columns of --" + role.key.name() + " make more than " + Words.number(most)
                + " combinations. Drop " + quoted(names.get(largest)) + ", which has the most values ("
                + Words.number(sizes.get(largest)) + " so far), or move it to the other side, or raise --"
                + ReadKeys.MAX_COMBINATIONS.name() + ".");
    }

    /** The values of one column of some labels; none if there is no such column. */
    static Labels values(Labels labels, int column) {
        return column < labels.columns().size() ? labels.columns().get(column).values() : Labels.of(List.of());
    }

    private static String described(List<String> names) {
        return names.size() > 1 ? "the " + names.size() + " columns " + quoted(String.join("+", names)) : "one column";
    }

    private static String quoted(String name) {
        return "'" + Words.printable(name) + "'";
    }
}
