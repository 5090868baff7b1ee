package org.groupdyn.ingest;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.Month;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads dates and times as people write them, in no locale or time zone. An offset is taken away, to give UTC. */
final class Dates {
    private static final List<String> MONTHS = Arrays.stream(Month.values())
            .map(month -> month.name().toLowerCase(Locale.ROOT))
            .toList();
    private static final String YEAR = "(?<y>\\d{4})";
    private static final String SHORT_YEAR = "(?<y>\\d{4}|\\d{2})";
    private static final String MONTH = "(?<m>\\d{1,2})";
    private static final String NAMED = "(?<m>[a-z]{3,9})\\.?";
    private static final String DAY = "(?<d>\\d{1,2})(?:st|nd|rd|th)?";
    /** Two-digit years from this one on are in the 1900s, as in POSIX. */
    private static final int PIVOT = 69;

    private static final Pattern WEEKDAY = Pattern.compile("^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\\.?,? +");
    private static final Pattern CLOCK = Pattern.compile(
            "(?:(?<=\\d)t|,? +(?:at +)?)(?<h>\\d{1,2})(?::(?<i>\\d\\d)(?::(?<s>\\d\\d)(?:[.,]\\d+)?)?|(?<=t\\d\\d)(?<packed>\\d\\d(?:\\d\\d)?)?)"
                    + " ?(?<half>[ap])?(?:\\.?m\\.?)? ?(?:z|utc|gmt)?(?<offset>[-+]\\d\\d?(?::?\\d\\d)?)?(?: utc|\\[[^]]+])?$");
    private static final Pattern EITHER_WAY = Pattern.compile("(\\d{1,2})([-/.]) ?(\\d{1,2})\\2 ?" + SHORT_YEAR);
    private static final List<Pattern> DAYS = patterns(
            YEAR + "[-/.]" + MONTH + "[-/.]" + DAY,
            YEAR + "(?<m>\\d\\d)(?<d>\\d\\d)",
            YEAR + "[- /]" + NAMED + "[- /]" + DAY,
            YEAR + "年" + MONTH + "月" + DAY + "日",
            DAY + "\\.?[- /]?" + NAMED + ",?[- /]?" + SHORT_YEAR,
            NAMED + "[- /]" + DAY + ",?[- /]" + SHORT_YEAR);
    private static final List<Pattern> WHOLE_MONTHS = patterns(
            YEAR + "[-/m]" + MONTH,
            YEAR + "(?<m>\\d\\d)",
            MONTH + "[-/]" + YEAR,
            NAMED + ",?[- /]" + YEAR,
            YEAR + "[- /]" + NAMED);
    private static final List<Pattern> QUARTERS = patterns(YEAR + "[- /]?q(?<q>[1-4])", "q(?<q>[1-4])[- /]?" + YEAR);
    private static final Pattern WEEK = Pattern.compile(YEAR + "-?w(?<w>\\d\\d)(?:-?(?<d>[1-7]))?");

    private Dates() {}

    private static List<Pattern> patterns(String... regexes) {
        return Arrays.stream(regexes).map(Pattern::compile).toList();
    }

    /** Whether a text is a date such as 01/02/2014, whose first two numbers could be day and month either way. */
    static boolean dependsOnOrder(String text) {
        return EITHER_WAY.matcher(normal(text)).lookingAt();
    }

    private static String normal(String text) {
        return WEEKDAY.matcher(text.toLowerCase(Locale.ROOT).replaceAll("[\\s\\p{Z}]+", " "))
                .replaceFirst("");
    }

    /** The first moment of what a text names, if it is a date. */
    static Optional<LocalDateTime> parse(String text, boolean dayFirst) {
        try {
            if (isPlainIso(text)) {
                boolean timed = text.length() > 10;
                return Optional.of(LocalDateTime.of(
                        number(text, 0, 4),
                        number(text, 5, 7),
                        number(text, 8, 10),
                        timed ? number(text, 11, 13) : 0,
                        timed ? number(text, 14, 16) : 0,
                        timed ? number(text, 17, 19) : 0));
            }
            if (text.length() > 80) {
                return Optional.empty();
            }
            String normal = normal(text);
            Matcher clock = CLOCK.matcher(normal);
            return clock.find()
                    ? date(normal.substring(0, clock.start()), dayFirst).map(date -> at(date, clock))
                    : date(normal, dayFirst).map(LocalDate::atStartOfDay);
        } catch (DateTimeException e) {
            return Optional.empty();
        }
    }

    /** The common forms, which are worth reading without a pattern. */
    private static boolean isPlainIso(String text) {
        String shape = "0000-00-00T00:00:00Z";
        boolean fits = text.length() == 10 || text.length() == 19 || text.length() == 20;
        for (int at = 0; fits && at < text.length(); at++) {
            char c = text.charAt(at);
            fits = shape.charAt(at) == '0' ? c >= '0' && c <= '9' : c == shape.charAt(at) || (at == 10 && c == ' ');
        }
        return fits && !text.startsWith("24", 11);
    }

    private static int number(String text, int from, int to) {
        return Integer.parseInt(text, from, to, 10);
    }

    private static Optional<LocalDate> date(String text, boolean dayFirst) {
        Matcher either = EITHER_WAY.matcher(text);
        if (either.matches()) {
            return Optional.of(LocalDate.of(
                    year(either),
                    Integer.parseInt(either.group(dayFirst ? 3 : 1)),
                    Integer.parseInt(either.group(dayFirst ? 1 : 3))));
        }
        return match(DAYS, text)
                .map(m -> LocalDate.of(year(m), month(m), Integer.parseInt(m.group("d"))))
                .or(() -> match(WHOLE_MONTHS, text).map(m -> LocalDate.of(year(m), month(m), 1)))
                .or(() -> match(QUARTERS, text)
                        .map(m -> LocalDate.of(year(m), 3 * Integer.parseInt(m.group("q")) - 2, 1)))
                .or(() -> match(List.of(WEEK), text)
                        .map(m -> LocalDate.parse(
                                m.group("y") + "-W" + m.group("w") + "-"
                                        + Objects.requireNonNullElse(m.group("d"), "1"),
                                DateTimeFormatter.ISO_WEEK_DATE)));
    }

    private static Optional<Matcher> match(List<Pattern> patterns, String text) {
        return patterns.stream()
                .map(pattern -> pattern.matcher(text))
                .filter(Matcher::matches)
                .findFirst();
    }

    private static int year(Matcher date) {
        int year = Integer.parseInt(date.group("y"));
        return date.group("y").length() > 2 ? year : year + (year < PIVOT ? 2000 : 1900);
    }

    /** 0, which no date has, for an unknown name. */
    private static int month(Matcher date) {
        String month = date.group("m");
        return Character.isDigit(month.charAt(0))
                ? Integer.parseInt(month)
                : 1
                        + IntStream.range(0, 12)
                                .filter(m -> MONTHS.get(m).startsWith(month))
                                .findFirst()
                                .orElse(-1);
    }

    private static LocalDateTime at(LocalDate date, Matcher clock) {
        String packed = Objects.requireNonNullElse(clock.group("packed"), "") + "0000";
        int hour = Integer.parseInt(clock.group("h"));
        int minute = Integer.parseInt(Objects.requireNonNullElse(clock.group("i"), packed.substring(0, 2)));
        int second = Integer.parseInt(Objects.requireNonNullElse(clock.group("s"), packed.substring(2, 4)));
        if (clock.group("half") != null) {
            hour = hour > 12 ? -1 : hour % 12 + (clock.group("half").equals("p") ? 12 : 0);
        }
        // 24:00 is the next midnight, and a leap second stays in its minute.
        LocalDateTime local = hour == 24 && minute == 0
                ? date.plusDays(1).atStartOfDay()
                : date.atTime(hour, minute, second == 60 ? 59 : second);
        String offset = Objects.requireNonNullElse(clock.group("offset"), "Z").replaceFirst("^([-+])(\\d:)", "$10$2");
        return local.minusSeconds(ZoneOffset.of(offset).getTotalSeconds());
    }
}
