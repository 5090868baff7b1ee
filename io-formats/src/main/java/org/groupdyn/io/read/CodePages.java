package org.groupdyn.io.read;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.mozilla.universalchardet.UniversalDetector;

/** Guesses the legacy encoding of bytes that are not UTF-8. */
final class CodePages {
    /** What a rare character costs, in nats; a common one costs the logarithm of how many common ones there are. */
    private static final double RARE = 13;

    private static final double ACCENT = 10;
    private static final double KANA = Math.log(170);

    /**
     * An encoding of Chinese, Japanese or Korean. Each national standard puts its common characters in one range, which
     * tells these encodings apart from a few words, where a statistical detector needs paragraphs.
     *
     * @param first the two bytes of the first common character, and {@code last} those of the last
     * @param prior the cost of choosing it at all, in nats
     */
    private record EastAsian(String name, int first, int last, int common, boolean hasKana, double prior) {
        /** How unlikely the bytes are as text in this encoding; infinite if they are not. */
        double cost(byte[] window) {
            Charset charset = Charset.forName(name);
            CharBuffer decoded = CharBuffer.allocate(window.length);
            if (charset.newDecoder()
                    .decode(ByteBuffer.wrap(window), decoded, false)
                    .isError()) {
                return Double.POSITIVE_INFINITY;
            }
            String text = decoded.flip().toString();
            // A character counts once, however many rows repeat it.
            Map<Character, Double> costs = new HashMap<>();
            IntStream.range(0, text.length())
                    .filter(at -> text.charAt(at) > 127)
                    .forEach(at -> costs.merge(
                            text.charAt(at),
                            passesForLatin(text, at, charset) ? RARE : cost(text.charAt(at), charset),
                            Math::min));
            long common = costs.values().stream().filter(cost -> cost < ACCENT).count();
            long rare = costs.values().stream().filter(cost -> cost == RARE).count();
            return common > 1.5 * rare
                    ? prior + costs.values().stream().mapToDouble(cost -> cost).sum()
                    : Double.POSITIVE_INFINITY;
        }

        private double cost(char c, Charset charset) {
            byte[] bytes = String.valueOf(c).getBytes(charset);
            int code = bytes.length == 2 ? (bytes[0] & 0xFF) << 8 | (bytes[1] & 0xFF) : 0;
            if (c >= '\u3040' && c <= '\u30FF') {
                return hasKana ? KANA : RARE;
            }
            boolean extension = (code & 0xFF) < 0xA1 && (first & 0xFF) == 0xA1;
            boolean isCommon = code >= first && code <= last && !extension;
            boolean punctuation = (c >= '\u3000' && c <= '\u303F') || (c >= '\uFF01' && c <= '\uFF5E');
            boolean accented = c < '\u0250' && Character.isLetter(c) && bytes.length == 2;
            return isCommon || punctuation ? Math.log(common) : accented ? ACCENT : RARE;
        }

        /** An accent or a curly quote, with the letter after it, can pass for a lone ideograph within a Latin word. */
        private static boolean passesForLatin(String text, int at, Charset charset) {
            char before = at > 0 ? text.charAt(at - 1) : ' ';
            char after = at + 1 < text.length() ? text.charAt(at + 1) : ' ';
            if (text.charAt(at) < '\u3000' || before >= '\u3000' || after >= '\u3000') {
                return false;
            }
            byte[] bytes = text.substring(at, at + 1).getBytes(charset);
            return bytes.length == 1 || bytes[1] >= 0 || isLatin(before) || isLatin(after);
        }

        private static boolean isLatin(char c) {
            return c < 128 && Character.isLetter(c);
        }
    }

    private static final List<EastAsian> EAST_ASIAN = List.of(
            new EastAsian("GB18030", 0xB0A1, 0xD7F9, 3755, false, 0),
            new EastAsian("windows-31j", 0x889F, 0x9872, 2965, true, 0),
            new EastAsian("x-windows-950", 0xA440, 0xC67E, 5401, false, 1),
            new EastAsian("x-windows-949", 0xB0A1, 0xC8FE, 2350, false, 2),
            new EastAsian("EUC-JP", 0xB0A1, 0xCFD3, 2965, true, 7));

    private CodePages() {}

    /** {@code window} starts at the first byte beyond ASCII, or at the character before it. */
    static Charset guess(byte[] window) {
        return Charset.forName(eastAsian(window).or(() -> otherScript(window)).orElse("windows-1252"));
    }

    private static Optional<String> eastAsian(byte[] window) {
        return EAST_ASIAN.stream()
                .filter(encoding -> Charset.isSupported(encoding.name))
                .map(encoding -> Map.entry(encoding.name, encoding.cost(window)))
                .filter(scored -> Double.isFinite(scored.getValue()))
                .min(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey);
    }

    /** Latin text has its accents one by one among ASCII letters. Only other scripts can be told apart by statistics. */
    private static Optional<String> otherScript(byte[] window) {
        long high = IntStream.range(0, window.length).filter(i -> window[i] < 0).count();
        long inRuns = IntStream.range(1, window.length)
                .filter(i -> window[i] < 0 && window[i - 1] < 0)
                .count();
        UniversalDetector detector = new UniversalDetector();
        detector.handleData(window, 0, window.length);
        detector.dataEnd();
        return Optional.ofNullable(detector.getDetectedCharset())
                .filter(found -> 5 * inRuns > 2 * high && !found.equals("UTF-8") && Charset.isSupported(found));
    }
}
