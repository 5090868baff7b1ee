package org.groupdyn.settings;

import java.util.Collection;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.groupdyn.data.InputException;

/** Refuses an unknown name, with the names that there are. */
public final class Choices {
    private Choices() {}

    /** Such as "Unknown key 'sede'. Did you mean 'seed'? Choose from: ...". */
    public static InputException unknown(String what, String name, Collection<String> valid) {
        String choices = valid.isEmpty() ? " There are none." : " Choose from: " + String.join(", ", valid) + ".";
        return new InputException("Unknown " + what + " '" + name + "'." + hint(name, valid) + choices);
    }

    /** " Did you mean ...?" if a name is within two typing mistakes, and else nothing. */
    public static String hint(String name, Collection<String> valid) {
        return valid.stream()
                .min(Comparator.comparingInt(other -> distance(name, other)))
                .filter(other -> distance(name, other) <= Math.min(2, name.length() / 2))
                .map(other -> " Did you mean '" + other + "'?")
                .orElse("");
    }

    /** Levenshtein's distance. */
    private static int distance(String a, String b) {
        int[] row = IntStream.rangeClosed(0, b.length()).toArray();
        for (int i = 1; i <= a.length(); i++) {
            int diagonal = row[0]++;
            for (int j = 1; j <= b.length(); j++) {
                int replaced = diagonal
                        + (Character.toLowerCase(a.charAt(i - 1)) == Character.toLowerCase(b.charAt(j - 1)) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replaced, Math.min(row[j], row[j - 1]) + 1);
            }
        }
        return row[b.length()];
    }
}
