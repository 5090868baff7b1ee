package org.groupdyn.ingest;

import java.text.Normalizer;
import org.groupdyn.result.Csv;
import org.groupdyn.spi.TableReader;

/** Makes equal what people would call the same text. */
public final class Text {
    private Text() {}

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
