package org.groupdyn.app.config;

import java.math.BigInteger;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.groupdyn.settings.Key;
import org.groupdyn.spi.Kind;
import org.groupdyn.spi.Option;

/** Every setting of a fit. */
public final class Keys {
    private static final String POSITIVE = "[1-9]\\d{0,3}";
    private static final String DECIMAL_NUMBER = "(\\d{1,18}\\.?\\d{0,18}|\\.\\d{1,18})(e[-+]?\\d{1,2})?";

    public static final Key<String> SOURCE = Key.text(
            "source", "COLUMN", "Where an event happened: the shop, journal or site. Without it there is one source.");
    public static final Key<String> TIME =
            Key.text("time", "COLUMN", "When it happened: a date or a number. Without it the model is static.");
    public static final Key<String> X = Key.text("x", "COLUMN", "The first of an event's pair: who acted.");
    public static final Key<String> Y = Key.text("y", "COLUMN", "The second: what they chose, or on whom they acted.");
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
            "none|(" + POSITIVE + ")?(hour|day|week|month|quarter|year)s?|(?=[^e]*[1-9])" + DECIMAL_NUMBER,
            "hour, day, week, month, quarter or year, a multiple such as 3year, a positive number, or none",
            "hour, day, week, month, quarter or year, also as in 3year; a number for numeric time; none for the static model. By default chosen from the data.");
    public static final Key<String> TIME_FORMAT = Key.choice(
            "time-format",
            "How times are spelt, where that is unclear: auto, dmy, mdy, number, year, compact, epoch-seconds, epoch-millis or excel.",
            "auto",
            "dmy",
            "mdy",
            "number",
            "year",
            "compact",
            "epoch-seconds",
            "epoch-millis",
            "excel");
    public static final Key<String> MISSING = Key.choice(
            "missing",
            "Whether an empty period is skipped, or is an observation of zeros as in the paper.",
            "skip",
            "zero");
    public static final Key<String> DECIMAL =
            Key.choice("decimal", "The decimal mark of counts, where that is unclear.", "auto", "point", "comma");
    public static final Key<String> FORMAT =
            Key.text("format", "ID", "The reader, where a file's name and content do not tell it.");

    public static final Key<String> STATES = Key.matching(
            "states",
            "N,N",
            POSITIVE + "(," + POSITIVE + "){0,199}",
            "a list of positive whole numbers such as 2,3",
            "The states of each group: 2,3 is two groups with 2 and 3 states.");
    public static final Key<String> GROUPS = Key.matching(
            "groups",
            "N",
            "[1-9]\\d?|1\\d\\d",
            "a whole number from 1 to 199",
            "The number of groups; their states are selected. With neither, both are.");

    public static final Key<String> LIKELIHOOD =
            plugin(Kind.LIKELIHOOD, "multinomial", "The distribution of a period's counts.");
    public static final Key<String> ESTEP = plugin(Kind.ESTEP, "auto", "How states are inferred.");
    public static final Key<String> MSTEP = plugin(Kind.MSTEP, "auto", "How parameters are updated.");
    public static final Key<String> INITIALIZER = plugin(Kind.INITIALIZER, "auto", "Where EM starts.");
    public static final Key<String> SEARCH = plugin(Kind.SEARCH, "moves", "How local optima are left.");
    public static final Key<String> ORDER =
            plugin(Kind.ORDER, "holdout", "How the numbers of groups and states are selected.");
    public static final Key<String> ENGINE = plugin(Kind.ENGINE, "local", "Where the work runs.");
    public static final Key<String> WRITERS = new Key<>(
            Option.text("writers", "all", "Which further files to write: all, none, or a list of writers."), "IDS");

    public static final Key<Long> SEED = new Key<>(
            Option.of(
                    "seed",
                    1L,
                    "a whole number",
                    text -> Optional.of(text)
                            .filter(t -> t.matches("-?\\d{1,19}") && new BigInteger(t).bitLength() < 64)
                            .map(Long::valueOf),
                    "The same seed gives the same model, on any number of threads."),
            "N");
    public static final Key<Integer> RESTARTS = Key.integer("restarts", 4, 1, "How many starts race.");
    public static final Key<Integer> MAX_ITERATIONS =
            Key.integer("max-iterations", 500, 0, "The most iterations of one EM run.");
    public static final Key<Double> TOLERANCE = Key.real(
            "tolerance",
            1e-6,
            0,
            1,
            "EM stops when the objective changes by less than this share; 0 runs every iteration.");
    public static final Key<String> SMOOTHING = new Key<>(
            Option.of(
                    "smoothing",
                    "auto",
                    "auto or a number from 0 up",
                    text -> Optional.of(text.toLowerCase(Locale.ROOT)).filter(t -> t.matches("auto|" + DECIMAL_NUMBER)),
                    "Pseudo-events that shrink each state toward the overall frequencies; auto chooses them on held-out events."),
            "X");
    public static final Key<String> START =
            Key.text("start", Key.FILE, "Run plain EM from this model, with no search.");
    public static final Key<Boolean> MODEL_ONLY = Key.flag("model-only", "Leave past frequencies out of predictions.");

    public static final Key<String> OUT = Key.text("out", Key.FOLDER, "The folder for the results.");
    public static final Key<Boolean> FORCE = Key.flag("force", "Replace earlier results.");
    public static final Key<Boolean> RESUME =
            Key.flag("resume", "Go on from the checkpoint that an interrupted fit left in --out.");

    public static final Key<Integer> THREADS =
            new Key<>(Option.integer("threads", 0, 0, 4096, "Threads to use; 0 is one for each core."), "N");
    public static final Key<String> KERNEL =
            Key.choice("kernel", "The numeric kernel. Both give the same result.", "auto", "vector", "scalar");
    public static final Key<String> PLUGINS =
            Key.text("plugins", Key.FOLDER, "A folder of plugin jars. May be repeated.");

    public static final Key<Integer> MAX_PERIODS =
            Key.integer("max-periods", 1_000_000, 1, "The most periods from the first event to the last.");
    public static final Key<Integer> MAX_GAP =
            Key.integer("max-gap", 20_000, 1, "The most periods in a row without any event.");
    public static final Key<Integer> MAX_JOINT_STATES =
            Key.integer("max-joint-states", 200_000, 1, "The most joint states of an exact E-step.");
    public static final Key<Integer> MAX_MEMBERS = Key.integer("max-members", 1000, 2, "The most members in one row.");
    public static final Key<Integer> MAX_LINE_LENGTH =
            Key.integer("max-line-length", 1_000_000, 1, "The most characters in one row.");
    public static final Key<Integer> MAX_UNPACKED = Key.integer(
            "max-unpacked-mb",
            0,
            0,
            "The most megabytes that a packed file may unpack to; 0 is 200 times its size, and at least 256.");

    /** The columns, by role. */
    public static final List<Key<String>> ROLES = List.of(SOURCE, TIME, X, Y, COUNT, MEMBERS);
    /** How rows become events. A model remembers these. */
    public static final List<Key<?>> DATA = List.of(
            SOURCE,
            TIME,
            X,
            Y,
            COUNT,
            MEMBERS,
            SEPARATOR,
            PAIR_WEIGHT,
            SYMMETRIC,
            MIN_COUNT,
            MIN_PERIOD_EVENTS,
            PERIOD,
            TIME_FORMAT,
            MISSING);

    public static final List<Key<?>> FILES = List.of(FORMAT, DECIMAL);
    public static final List<Key<?>> SIZE = List.of(STATES, GROUPS);
    public static final List<Key<?>> ALGORITHMS = List.of(LIKELIHOOD, ESTEP, MSTEP, INITIALIZER, SEARCH, ORDER, ENGINE);
    public static final List<Key<?>> RUN =
            List.of(SEED, RESTARTS, MAX_ITERATIONS, TOLERANCE, SMOOTHING, START, MODEL_ONLY);
    /** All that decides a fit's result, once the counts are read. */
    public static final List<Key<?>> FITTING =
            Stream.of(SIZE, ALGORITHMS, RUN).flatMap(List::stream).toList();

    public static final List<Key<?>> OUTPUT = List.of(OUT, WRITERS, FORCE, RESUME);
    public static final List<Key<?>> MACHINE = List.of(THREADS, KERNEL, PLUGINS);
    public static final List<Key<?>> LIMITS =
            List.of(MAX_PERIODS, MAX_GAP, MAX_JOINT_STATES, MAX_MEMBERS, MAX_LINE_LENGTH, MAX_UNPACKED);
    public static final List<Key<?>> ALL = Stream.of(DATA, FILES, SIZE, ALGORITHMS, RUN, OUTPUT, MACHINE, LIMITS)
            .flatMap(List::stream)
            .toList();

    private Keys() {}

    private static Key<String> plugin(Kind kind, String defaultId, String description) {
        return new Key<>(Option.text(kind.toString(), defaultId, description), "ID");
    }

    /** The key that chooses a kind's plugin; readers and writers have none. */
    public static Optional<Key<?>> choosing(Kind kind) {
        return ALGORITHMS.stream()
                .filter(key -> key.name().equals(kind.toString()))
                .findFirst();
    }
}
