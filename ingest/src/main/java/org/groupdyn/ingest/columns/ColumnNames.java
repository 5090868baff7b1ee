package org.groupdyn.ingest.columns;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.groupdyn.ingest.ReadKeys;
import org.groupdyn.ingest.ReadSettings;
import org.groupdyn.ingest.Text;
import org.groupdyn.settings.Key;

/**
 * Matches the names that a user gives to a header's. Case never matters; nor, for a name that was given, do spaces,
 * underscores and hyphens, which change between one month's export and the next. {@code a|b} is whichever of the two a
 * file has, and {@code a+b} is both.
 */
public final class ColumnNames {
    private static final Pattern SPACES = Pattern.compile("[\\s\\p{Cc}]+");
    private static final Pattern MARKS = Pattern.compile("^[#%]+(?=.)|[_-]");

    private ColumnNames() {}

    private static String plain(String name) {
        return SPACES.matcher(Text.clean(name).toLowerCase(Locale.ROOT)).replaceAll(" ");
    }

    private static String loose(String name) {
        String bare = MARKS.matcher(Text.folded(Text.clean(name))).replaceAll("");
        return bare.isEmpty() ? plain(name) : bare;
    }

    /** The column that has a role's own name, or -1. */
    static int standard(List<String> header, Role role) {
        return first(header, role.key.name(), List.of(UnaryOperator.identity(), ColumnNames::plain));
    }

    /** The columns that have a role's name and the numbers from 1, if there are several. */
    static List<Integer> numbered(List<String> header, Role role) {
        List<Integer> found = IntStream.iterate(1, number -> number + 1)
                .map(number -> header.indexOf(role.key.name() + number))
                .takeWhile(column -> column >= 0)
                .boxed()
                .toList();
        return found.size() > 1 ? found : List.of();
    }

    /** The columns that a given name stands for; none if the header lacks any of them. */
    static List<Integer> find(List<String> header, String given, boolean several) {
        for (String choice : Stream.concat(Stream.of(given), Stream.of(given.split("\\|", -1)))
                .toList()) {
            List<Integer> found = several
                    ? joined(header, choice, new HashSet<>())
                    : Stream.of(named(header, choice))
                            .filter(column -> column >= 0)
                            .toList();
            if (!found.isEmpty()) {
                return found;
            }
        }
        return List.of();
    }

    /** The columns whose names stand between plus signs. A name may have such signs itself, so the longest is tried first. */
    private static List<Integer> joined(List<String> header, String names, Set<String> tried) {
        for (int end = tried.add(names) ? names.length() : 0; end > 0; end = names.lastIndexOf('+', end - 1)) {
            int column = named(header, names.substring(0, end));
            boolean isLast = end == names.length();
            List<Integer> rest = column < 0 || isLast ? List.of() : joined(header, names.substring(end + 1), tried);
            if (column >= 0 && (isLast || !rest.isEmpty())) {
                return Stream.concat(Stream.of(column), rest.stream()).toList();
            }
        }
        return List.of();
    }

    /** The column of one name, or -1. */
    public static int named(List<String> header, String name) {
        // A column called None must not be taken for --source none.
        return name.isBlank()
                ? -1
                : name.equals(Header.NONE)
                        ? header.indexOf(name)
                        : first(
                                header,
                                name,
                                List.of(UnaryOperator.identity(), ColumnNames::plain, ColumnNames::loose));
    }

    private static int first(List<String> header, String name, List<UnaryOperator<String>> forms) {
        return forms.stream()
                .mapToInt(form -> header.stream().map(form).toList().indexOf(form.apply(name)))
                .filter(column -> column >= 0)
                .findFirst()
                .orElse(-1);
    }

    /** Every stretch of a text that begins and ends at a plus sign or at an end. */
    private static Stream<String> possibleNames(String joined) {
        List<String> parts = List.of(joined.split("\\+", -1));
        return IntStream.range(0, parts.size())
                .boxed()
                .flatMap(from -> IntStream.rangeClosed(from + 1, parts.size())
                        .mapToObj(to -> String.join("+", parts.subList(from, to))))
                .filter(name -> !name.isBlank());
    }

    /** Tells a reader which columns may be used. */
    static Predicate<String> wanted(ReadSettings settings) {
        if (settings.get(ReadKeys.NO_HEADER)) {
            return column -> false;
        }
        Set<String> standard = new HashSet<>();
        Set<String> given = new HashSet<>();
        for (Key<String> key : Stream.concat(
                        ReadKeys.ROLES.stream(), Stream.of(ReadKeys.UNIQUE).filter(settings::has))
                .toList()) {
            String name = settings.get(key);
            if (name.isEmpty()) {
                standard.add(key.name());
            } else {
                given.add(loose(name));
                Stream.of(name.split("\\|", -1))
                        .flatMap(ColumnNames::possibleNames)
                        .forEach(part -> given.add(loose(part)));
            }
        }
        return column -> standard.contains(plain(column)) || (!given.isEmpty() && given.contains(loose(column)));
    }
}
