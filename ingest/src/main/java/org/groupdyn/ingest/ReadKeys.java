package org.groupdyn.ingest;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.groupdyn.ingest.dates.Moment;
import org.groupdyn.ingest.dates.Spelling;
import org.groupdyn.ingest.dates.ZoneNames;
import org.groupdyn.settings.Key;
import org.groupdyn.spi.Option;

/** The settings of reading. */
public final class ReadKeys {
    public static final Key<String> SOURCE = Key.text(
            "source",
            "COLUMN",
            "Where an event happened: the shop, journal or site. Without it, or with none, there is one source.");
    public static final Key<String> TIME = Key.text(
            "time",
            "COLUMN",
            "When it happened: a date or a number; Date+Time or year+month+day for several columns. Without it the model is static.");
    public static final Key<String> X =
            Key.text("x", "COLUMN", "The first of an event's pair: who acted. Join several columns as in a+b.");
    public static final Key<String> Y = Key.text(
            "y",
            "COLUMN",
            "The second: what they chose, or on whom they acted; a+b+c for several columns. With --x alone, an event has one label.");
    public static final Key<String> RANGES = Key.text(
            "ranges",
            "COLUMNS",
            "Columns of x or y whose numbers are cut into ranges, as in duration+price=5,20+zip=none. By default measures are, if a side has several columns; none turns that off.");
    public static final Key<String> COUNT =
            Key.text("count", "COLUMN", "How many events a row stands for. Without it a row counts 1.");
    public static final Key<String> MEMBERS = Key.text(
            "members",
            "COLUMN",
            "A list such as authors, in place of x and y. Each unordered pair in a row is an event.");
    public static final Key<String> SEPARATOR = new Key<>(
            Option.of(
                    "member-separator",
                    ";",
                    "some text",
                    text -> Optional.of(text).filter(t -> !t.isEmpty()),
                    "What stands between members."),
            "TEXT");
    public static final Key<String> PAIR_WEIGHT = Key.choice(
            "pair-weight",
            "What each pair of m members counts: 1, or 1/(m-1) so that large teams do not dominate.",
            "one",
            "fractional");
    public static final Key<Boolean> SYMMETRIC =
            Key.flag("symmetric", "Take x and y as the two ends of an undirected edge (Y = X).");
    public static final Key<Integer> MIN_COUNT =
            Key.integer("min-count", 1, 0, "Drop x and y labels that are on fewer rows than this.");
    public static final Key<Double> MIN_PERIOD_EVENTS = Key.real(
            "min-period-events",
            0,
            0,
            Double.POSITIVE_INFINITY,
            "Drop sources that have fewer events than this in any period, as the paper does.");
    public static final Key<String> PERIOD = Key.matching(
            "period",
            "LENGTH",
            "none|(" + Key.POSITIVE + ")?(second|minute|hour|day|week|month|quarter|year)s?|(?=[^e]*[1-9])"
                    + Key.DECIMAL_NUMBER,
            "second, minute, hour, day, week, month, quarter or year, a multiple such as 10minute, a positive number, or none",
            "second, minute, hour, day, week, month, quarter or year, also as in 10minute; a number for numeric time; none for the static model. By default chosen from the data.");
    private static final String SPELLINGS =
            Spelling.WORDS.stream().map(Spelling::flag).collect(Collectors.joining(", "))
                    + ", or a pattern such as yyMMdd or YYYYww";
    public static final Key<String> TIME_FORMAT = new Key<>(
            Option.of(
                    "time-format",
                    "auto",
                    SPELLINGS,
                    text -> Spelling.named(text).map(Spelling::flag),
                    "How times are spelt, where that is unclear: " + SPELLINGS + "."),
            "FORM");
    public static final Key<String> TIME_OF_DAY = Key.choice(
            "time-of-day",
            "What a number such as 930 is in the second column of --time: hour, hhmm or hhmmss.",
            "auto",
            "hour",
            "hhmm",
            "hhmmss");
    public static final String AS_WRITTEN = "written";
    public static final Key<String> TIME_ZONE = new Key<>(
            Option.of(
                    "time-zone",
                    "",
                    "a zone such as Europe/Paris or +01:00, or written",
                    text -> Optional.of(text)
                            .filter(name -> name.equals(AS_WRITTEN)
                                    || ZoneNames.zone(name).isPresent()),
                    "The zone in which periods begin, by default UTC; written takes each time as it stands. Times without an offset are never moved."),
            "ZONE");
    public static final Key<Integer> CENTURY_START = new Key<>(
            Option.integer(
                    "century-start", Moment.CENTURY_START, 1, 9900, "The first year that a two-digit year can mean."),
            "YEAR");
    public static final Key<Boolean> NO_HEADER =
            Key.flag("no-header", "The first row is data. Columns are named 1, 2, and so on.");
    public static final Key<Boolean> SKIP_BAD_ROWS =
            Key.flag("skip-bad-rows", "Leave out rows that cannot be read; count them, and show the first few.");
    public static final Key<Boolean> FILL_DOWN =
            Key.flag("fill-down", "An empty source, time or x takes the value of the row above.");
    public static final Key<String> UNIQUE = Key.text(
            "unique",
            "COLUMN",
            "A column of ids, for exports that overlap: rows of different files with the same value there are one row.");
    public static final Key<Boolean> MERGE_LABELS = Key.flag(
            "merge-labels",
            "Take labels that differ only by case, width, spacing or a final point as one, in its commonest spelling.");
    public static final Key<String> TOTALS = Key.choice(
            "totals",
            "Rows with a label such as Total. auto drops those whose time, or whose x and y both, say so, and warns of others.",
            "auto",
            "drop",
            "keep");
    public static final Key<String> MISSING = Key.choice(
            "missing",
            "Whether an empty period is skipped, or is an observation of zeros as in the paper.",
            "skip",
            "zero");
    public static final Key<String> DECIMAL = Key.choice(
            "decimal",
            "The decimal mark of counts and of numbers in ranges, where that is unclear.",
            "auto",
            "point",
            "comma");
    public static final Key<String> FORMAT =
            Key.text("format", "ID", "The reader, where a file's name and content do not tell it.");

    public static final Key<Integer> MAX_PERIODS =
            Key.integer("max-periods", 1_000_000, 1, "The most periods from the first event to the last.");
    public static final Key<Integer> MAX_GAP =
            Key.integer("max-gap", 20_000, 1, "The most periods in a row without any event.");
    public static final Key<Integer> MAX_MEMBERS = Key.integer("max-members", 1000, 2, "The most members in one row.");
    public static final Key<Integer> MAX_COMBINATIONS = Key.integer(
            "max-combinations",
            1_000_000,
            1,
            "The most combinations of values that the several columns of x or y may make.");
    public static final Key<Integer> MAX_LINE_LENGTH =
            Key.integer("max-line-length", 1_000_000, 1, "The most characters in one row.");
    public static final Key<Integer> MAX_UNPACKED = Key.integer(
            "max-unpacked-mb",
            0,
            0,
            "The most megabytes that a packed file may unpack to; 0 is 200 times its size, and at least 256.");

    /** The columns, by role. */
    public static final List<Key<String>> ROLES = List.of(SOURCE, TIME, X, Y, COUNT, MEMBERS);
    /** Those that join several columns with plus signs. */
    public static final List<Key<String>> JOINED = List.of(TIME, X, Y, RANGES, UNIQUE);
    /** How rows become events: every setting of reading but the limits. A model remembers all of these. */
    public static final List<Key<?>> DATA = List.of(
            SOURCE,
            TIME,
            X,
            Y,
            RANGES,
            COUNT,
            MEMBERS,
            SEPARATOR,
            PAIR_WEIGHT,
            SYMMETRIC,
            MIN_COUNT,
            MIN_PERIOD_EVENTS,
            PERIOD,
            TIME_FORMAT,
            TIME_OF_DAY,
            TIME_ZONE,
            CENTURY_START,
            MISSING,
            NO_HEADER,
            SKIP_BAD_ROWS,
            FILL_DOWN,
            UNIQUE,
            MERGE_LABELS,
            TOTALS,
            FORMAT,
            DECIMAL);
    /** Those that a file can show. What a model remembers of them settles doubts, but does not overrule a later file. */
    static final List<Key<?>> DETECTED = List.of(TIME_FORMAT, TIME_OF_DAY, FORMAT, DECIMAL);

    public static final List<Key<?>> LIMITS =
            List.of(MAX_PERIODS, MAX_GAP, MAX_MEMBERS, MAX_COMBINATIONS, MAX_LINE_LENGTH, MAX_UNPACKED);
    public static final List<Key<?>> ALL =
            Stream.of(DATA, LIMITS).flatMap(List::stream).toList();

    private ReadKeys() {}
}
