package org.groupdyn.data;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * The name of a combination of values, such as {@code tea + online}. A word of plus signs within a value gets one more,
 * so that a name stands for one combination only.
 */
public final class Combination {
    private static final String SEPARATOR = " + ";
    private static final Pattern PLUS_WORD = Pattern.compile("(?<![^ ])\\+(\\+*)(?![^ ])");

    private Combination() {}

    /** The name of two or more values, none of which is empty. */
    public static String join(List<String> values) {
        StringBuilder name = new StringBuilder();
        for (String value : values) {
            name.append(name.isEmpty() ? "" : SEPARATOR).append(replacePlusWords(value, "+$0"));
        }
        return name.toString();
    }

    /** The values behind a name. */
    public static List<String> split(String name) {
        List<String> values = new ArrayList<>();
        for (int from = 0, to = 0; to >= 0; from = to + SEPARATOR.length()) {
            to = name.indexOf(SEPARATOR, from);
            values.add(replacePlusWords(name.substring(from, to < 0 ? name.length() : to), "$1"));
        }
        return values;
    }

    private static String replacePlusWords(String value, String replacement) {
        return value.indexOf('+') < 0 ? value : PLUS_WORD.matcher(value).replaceAll(replacement);
    }
}
