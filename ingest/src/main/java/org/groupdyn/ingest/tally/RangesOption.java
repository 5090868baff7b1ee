package org.groupdyn.ingest.tally;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.groupdyn.data.InputException;
import org.groupdyn.ingest.columns.ColumnNames;
import org.groupdyn.ingest.columns.Header;
import org.groupdyn.result.Words;

/**
 * A value of {@code --ranges}, such as {@code price=5,20+duration+zip=none}.
 *
 * @param rules by the place of a column among those of x and y: its cuts, {@code none}, or {@link #ASKED}
 * @param automatic whether a column without a rule may be cut
 */
record RangesOption(Map<Integer, String> rules, boolean automatic) {
    /** The rule of a column that is named without cuts. */
    static final String ASKED = "";

    private static final String NUMBER = "-?\\d{1,30}(?:\\.\\d{1,30})?";
    private static final Pattern RULE =
            Pattern.compile("(?s)(.+?)(?:=(none|" + NUMBER + "(?:," + NUMBER + "){0,999}))?");

    /** {@code columns} has a list for each way to name them. */
    static RangesOption parse(String text, List<List<String>> columns) {
        Map<Integer, String> rules = new HashMap<>();
        boolean automatic = true;
        for (int from = 0, to; from < text.length(); from = to + 1) {
            // A column's name may have plus signs, so the longest is tried first.
            to = text.length();
            while (to > from && !addRule(text.substring(from, to), columns, rules)) {
                to = text.lastIndexOf('+', to - 1);
            }
            if (to <= from) {
                String word = text.substring(from).split("\\+", -1)[0];
                if (!word.equals(Header.NONE)) {
                    throw new InputException("--ranges has '" + Words.printable(word)
                            + "', which is neither a column of x or y nor one with its cuts, as in price=5,20. Those columns are: "
                            + Words.list(
                                    columns.get(0).stream()
                                            .map(Words::printable)
                                            .toList(),
                                    40) + ".");
                }
                automatic = false;
                to = from + word.length();
            }
        }
        return new RangesOption(rules, automatic);
    }

    private static boolean addRule(String text, List<List<String>> columns, Map<Integer, String> rules) {
        Matcher rule = RULE.matcher(text);
        List<Integer> places = !rule.matches()
                ? List.of()
                : columns.stream()
                        .flatMap(names -> placesOf(rule.group(1), names))
                        .toList();
        places.forEach(place -> rules.put(place, rule.group(2) == null ? ASKED : rule.group(2)));
        return !places.isEmpty();
    }

    /** A column may stand on both sides. */
    private static Stream<Integer> placesOf(String name, List<String> names) {
        int first = ColumnNames.named(names, name);
        return IntStream.range(0, names.size())
                .filter(at -> first >= 0 && names.get(at).equals(names.get(first)))
                .boxed();
    }

    /** A column's cuts, rising; none if its rule gives none. */
    double[] cuts(int place) {
        String rule = rules.getOrDefault(place, ASKED);
        return rule.equals(ASKED) || rule.equals(Header.NONE)
                ? new double[0]
                : Stream.of(rule.split(",", -1))
                        .mapToDouble(cut -> Double.parseDouble(cut) + 0.0)
                        .sorted()
                        .distinct()
                        .toArray();
    }

    /** The text that {@link #parse} reads. */
    String text(List<String> names) {
        return String.join(
                "+",
                Stream.concat(
                                rules.keySet().stream()
                                        .sorted()
                                        .map(at -> names.get(at) + "=" + rules.get(at))
                                        .distinct(),
                                Stream.of(Header.NONE).filter(any -> !automatic))
                        .toList());
    }
}
