package org.groupdyn.ingest;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.groupdyn.settings.Key;

/** Guesses a fit command from a table's header and first rows. It is only ever shown, never run. */
final class Suggestion {
    private static final Pattern TIME = Pattern.compile("(?i).*(date|time|year|month|week|day|period|when).*");
    private static final Pattern COUNT = Pattern.compile("(?i)n|qty|.*(count|quantity|weight)s?");

    /** With fewer rows, a column that never repeats may do so by chance. */
    private static final int LEAST_ROWS = 20;

    private Suggestion() {}

    static String command(String file, List<String> header, List<List<String>> rows) {
        List<String> left = new ArrayList<>(
                header.stream().filter(name -> !name.isEmpty()).distinct().toList());
        Function<String, List<String>> cells = name -> rows.stream()
                .filter(row -> row.size() > header.indexOf(name))
                .map(row -> row.get(header.indexOf(name)))
                .toList();
        Predicate<String> holdsDates = name -> cells.apply(name).stream()
                .limit(1)
                .anyMatch(cell -> Dates.parse(cell, true)
                        .or(() -> Dates.parse(cell, false))
                        .isPresent());
        Map<String, String> options = new LinkedHashMap<>();
        take(left, holdsDates)
                .or(() -> take(left, TIME.asMatchPredicate()))
                .ifPresent(name -> options.put("time", name));
        take(left, COUNT.asMatchPredicate()).ifPresent(name -> options.put("count", name));
        take(
                        left,
                        name -> cells.apply(name).stream()
                                        .filter(cell -> cell.contains(";"))
                                        .count()
                                > rows.size() / 3)
                .ifPresent(name -> options.put("members", name));
        // A row's own id would make every event a source.
        if (left.size() > 3) {
            take(
                    left,
                    name -> rows.size() >= LEAST_ROWS
                            && Set.copyOf(cells.apply(name)).size() == rows.size());
        }
        List<String> roles = options.containsKey("members")
                ? List.of("source")
                : left.size() > 2 ? List.of("source", "x", "y") : List.of("x", "y");
        roles.forEach(role -> take(left, name -> true)
                .or(() -> Optional.of("COLUMN").filter(any -> !role.equals("source")))
                .ifPresent(name -> options.put(role, name)));
        StringBuilder command = new StringBuilder("groupdyn fit " + quoted(file));
        ReadKeys.ROLES.stream()
                .map(Key::name)
                .filter(options::containsKey)
                .forEach(role -> command.append(" --" + role + " " + quoted(options.getOrDefault(role, ""))));
        return command + " --out results";
    }

    private static Optional<String> take(List<String> names, Predicate<String> test) {
        Optional<String> found = names.stream().filter(test).findFirst();
        found.ifPresent(names::remove);
        return found;
    }

    private static String quoted(String word) {
        return word.matches("[\\p{L}\\p{N}_./-]+")
                ? word
                : "'" + word.replaceAll("\\p{Cc}", " ").replace("'", "'\\''") + "'";
    }
}
