package org.groupdyn.ingest;

import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Pattern;
import org.groupdyn.result.Csv;
import org.groupdyn.spi.TableReader;

/** Makes equal what people would call the same text. */
public final class Text {
    /** The label of an empty cell in one of several columns. */
    public static final String NO_VALUE = "(empty)";

    /** What R, pandas, databases and spreadsheets write for no value, and the date of zeros that MySQL writes. */
    private static final Pattern MISSING = Pattern.compile(
            "(?i)-?nan|n/?a|n\\.a\\.|<na>|nat|null|none|nil|\\\\n|[-.?\u2013\u2014]+|#(n/a|null!|div/0!|value!|ref!|name\\?|num!)"
                    + "|(0{4}[-/.]00[-/.]00|00[-/.]00[-/.]0{4})([ t][0:.z+]+)?");

    private Text() {}

    /** Whether a clean cell stands for no time or no count. It is not for labels: NA may be Namibia. */
    public static boolean isMissing(String text) {
        return text.isEmpty()
                || ((text.startsWith("00") || !Character.isDigit(text.charAt(0)))
                        && MISSING.matcher(text).matches());
    }

    /** A number with ASCII for the full-width digits and signs of East Asian keyboards. */
    public static String narrow(String text) {
        return !text.isEmpty() && text.charAt(text.length() - 1) >= '\uFF01'
                ? Normalizer.normalize(text, Normalizer.Form.NFKC)
                : text;
    }

    /** What is left of a clean text without its case, the width of its characters, its spaces and a final point. */
    public static String folded(String text) {
        String narrow = Normalizer.normalize(text, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
        StringBuilder folded = new StringBuilder(narrow.length());
        for (int at = 0; at < narrow.length(); at++) {
            char c = narrow.charAt(at);
            if (!isSpace(c) && (c != '.' || at == 0 || at < narrow.length() - 1)) {
                folded.append(c);
            }
        }
        return folded.toString();
    }

    /** Without the spaces around it or a spreadsheet guard, with composed accents, plain spaces and plain line ends. */
    public static String clean(String cell) {
        int from = 0;
        int to = cell.length();
        while (from < to && isSpace(cell.charAt(from))) {
            from++;
        }
        while (to > from && isSpace(cell.charAt(to - 1))) {
            to--;
        }
        String text = Csv.unguard(cell.substring(from, to));
        for (int at = 0; at < text.length(); at++) {
            if (text.charAt(at) > 127 || text.charAt(at) == '\r') {
                return Normalizer.normalize(
                        text.replace("\r\n", "\n").replace('\r', '\n').replace('\u00A0', ' '), Normalizer.Form.NFC);
            }
        }
        return text;
    }

    /** Also no-break and zero-width spaces, a stray byte-order mark, and the old end-of-file mark. */
    private static boolean isSpace(char c) {
        return c <= ' '
                ? c != TableReader.LIST_ITEM
                : c > 127 && (Character.isSpaceChar(c) || c == '\u200B' || c == '\uFEFF');
    }
}
