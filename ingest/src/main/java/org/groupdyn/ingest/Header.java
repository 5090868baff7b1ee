package org.groupdyn.ingest;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.groupdyn.data.InputException;
import org.groupdyn.result.Words;
import org.groupdyn.settings.Choices;
import org.groupdyn.spi.TableReader;

/**
 * Finds the columns. The header is the first row that has all the needed ones, whatever titles stand above it; names
 * match whatever their case and the spaces around them.
 */
final class Header {
    private static final int SEARCHED_ROWS = 60;

    private final List<String> names;
    private final long line;
    private final Map<Role, Integer> columns = new EnumMap<>(Role.class);

    private Header(List<String> names, long line) {
        this.names = names;
        this.line = line;
    }

    /** The name that a role's column has: the one given, or the role's own. */
    private static String nameOf(Role role, ReadSettings settings) {
        return settings.find(role.key).orElse(role.key.name());
    }

    static Predicate<String> wanted(ReadSettings settings) {
        Set<String> names = Arrays.stream(Role.values())
                .map(role -> fold(nameOf(role, settings)))
                .collect(Collectors.toSet());
        return column -> names.contains(fold(column));
    }

    private static String fold(String name) {
        return Text.clean(name).toLowerCase(Locale.ROOT).replaceAll("\\s+", " ");
    }

    /** Reads up to and including the header. */
    static Header find(TableReader.Rows rows, ReadSettings settings, String file) throws IOException {
        List<Header> seen = new ArrayList<>();
        while (seen.size() < SEARCHED_ROWS && rows.next()) {
            Header header = new Header(
                    IntStream.range(0, rows.width())
                            .mapToObj(column -> Text.clean(rows.cell(column)))
                            .toList(),
                    rows.line());
            header.match(settings);
            if (header.missing(settings).isEmpty()) {
                header.refuseTwins();
                return header;
            }
            seen.add(header);
        }
        throw explain(seen, settings, file);
    }

    private void match(ReadSettings settings) {
        List<String> folded = names.stream().map(Header::fold).toList();
        // Named columns go first: a column called x may have been given another role.
        for (Role role : Arrays.stream(Role.values())
                .sorted(Comparator.comparing(role -> !settings.has(role.key)))
                .toList()) {
            String name = nameOf(role, settings);
            int column = names.contains(name) ? names.indexOf(name) : folded.indexOf(fold(name));
            if (column >= 0 && (settings.has(role.key) || !columns.containsValue(column))) {
                columns.put(role, column);
            }
        }
        boolean byMembers = settings.has(ReadKeys.MEMBERS)
                || (has(Role.MEMBERS) && !has(Role.X) && !settings.has(ReadKeys.X) && !settings.has(ReadKeys.Y));
        (byMembers ? List.of(Role.X, Role.Y) : List.of(Role.MEMBERS)).forEach(columns::remove);
    }

    private List<Role> missing(ReadSettings settings) {
        boolean needsPair = !has(Role.MEMBERS) && !settings.has(ReadKeys.MEMBERS);
        return Arrays.stream(Role.values())
                .filter(role ->
                        !has(role) && (settings.has(role.key) || (needsPair && (role == Role.X || role == Role.Y))))
                .toList();
    }

    private void refuseTwins() {
        columns.values().stream()
                .map(names::get)
                .filter(name -> Collections.frequency(names, name) > 1)
                .findFirst()
                .ifPresent(name -> {
                    throw new InputException("Line " + line + " has two columns named '" + name + "'. Rename one.");
                });
    }

    private static InputException explain(List<Header> seen, ReadSettings settings, String file) {
        Optional<Header> likeliest = seen.stream()
                .filter(header -> header.filled() > 0)
                .max(Comparator.comparingInt((Header header) -> header.columns.size())
                        .thenComparingLong(Header::filled)
                        .thenComparingLong(header -> -header.line));
        if (likeliest.isEmpty()) {
            return new InputException("It is empty. Give a header row and a row for each event.");
        }
        Header header = likeliest.get();
        List<String> found = header.names.stream()
                .filter(name -> !name.isEmpty())
                .map(Words::printable)
                .toList();
        String listing = " Its columns are: " + Words.list(found, 40) + ".";
        Optional<Role> misnamed = header.missing(settings).stream()
                .filter(role -> settings.has(role.key))
                .findFirst();
        if (misnamed.isPresent()) {
            String name = settings.get(misnamed.get().key);
            return new InputException("Line " + header.line + " has no column '" + name + "' for --"
                    + misnamed.get().key.name() + "." + Choices.hint(name, found) + listing);
        }
        List<List<String>> below = seen.stream()
                .filter(row -> row.line > header.line)
                .map(row -> row.names)
                .toList();
        return new InputException("Line " + header.line + " has no columns named x and y, so say which columns to use."
                + listing + "\nFor example: " + Suggestion.command(file, header.names, below));
    }

    private long filled() {
        return names.stream().filter(name -> !name.isEmpty()).count();
    }

    boolean has(Role role) {
        return columns.containsKey(role);
    }

    /** The column of a role, or -1. */
    int column(Role role) {
        return columns.getOrDefault(role, -1);
    }

    String name(Role role) {
        return names.get(column(role));
    }

    List<String> names() {
        return names;
    }
}
