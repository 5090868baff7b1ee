package org.groupdyn.app.config;

import java.math.BigInteger;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.groupdyn.ingest.ReadKeys;
import org.groupdyn.settings.Key;
import org.groupdyn.spi.Kind;
import org.groupdyn.spi.Option;

/** Every setting of a fit. Those of reading are declared in {@link ReadKeys}. */
public final class Keys {

    public static final Key<String> STATES = Key.matching(
            "states",
            "N,N",
            Key.POSITIVE + "(," + Key.POSITIVE + "){0,199}",
            "a list of positive whole numbers such as 2,3",
            "The states of each group: 2,3 is two groups with 2 and 3 states.");
    public static final Key<String> GROUPS = Key.matching(
            "groups",
            "N",
            "[1-9]\\d?|1\\d\\d",
            "a whole number from 1 to 199",
            "The number of groups; their states are selected. With neither, both are.");

    public static final Key<String> HABITS = Key.choice(
            "habits",
            "Whether sources have steady habits beside the states; off is the paper's model.",
            "auto",
            "on",
            "off");
    public static final Key<String> TIMELINE = Key.choice(
            "timeline",
            "Whether each source moves through the states on its own, or a group's sources together.",
            "auto",
            "own",
            "shared");
    public static final Key<String> CALENDAR = Key.choice(
            "calendar",
            "What switches may depend on: auto, none, hour, weekday or month.",
            "auto",
            "none",
            "hour",
            "weekday",
            "month");

    public static final Key<String> LIKELIHOOD =
            plugin(Kind.LIKELIHOOD, "multinomial", "The distribution of a period's counts. A model remembers it.");
    public static final Key<String> ESTEP = plugin(Kind.ESTEP, "auto", "How states are inferred.");
    public static final Key<String> MSTEP = plugin(Kind.MSTEP, "auto", "How parameters are updated.");
    public static final Key<String> INITIALIZER = plugin(Kind.INITIALIZER, "auto", "Where EM starts.");
    public static final Key<String> SEARCH = plugin(Kind.SEARCH, "moves", "How local optima are left.");
    public static final Key<String> ORDER =
            plugin(Kind.ORDER, "holdout", "How the numbers of groups and states are selected.");
    public static final Key<String> STATE_SEARCH =
            plugin(Kind.STATE_SEARCH, "stepwise", "How the states of a model with habits are found.");
    public static final Key<String> ENGINE = plugin(Kind.ENGINE, "local", "Where the work runs.");
    public static final Key<String> PREDICTOR =
            plugin(Kind.PREDICTOR, "ranker", "What predicts pairs. A model remembers it.");
    public static final Key<String> DETECTOR =
            plugin(Kind.DETECTOR, "mix-and-volume", "What scores anomalies. A model remembers it.");
    public static final Key<String> VOLUME_MODEL =
            plugin(Kind.VOLUME_MODEL, "smoothing", "What says how many events to expect. A model remembers it.");
    public static final Key<String> WRITERS = new Key<>(
            Option.text("writers", "all", "Which further files to write: all, none, or a list of writers."), "IDS");

    public static final Key<String> FINDERS = new Key<>(
            Option.text("finders", "all", "Which finders look for changes: all, none, or a list of finders."), "IDS");
    public static final Key<Double> FALSE_ALARMS = Key.real(
            "false-alarms", 0.05, 1e-12, 0.5, "The chance that a log in which nothing changes gets any change.");
    public static final Key<Integer> TOP = Key.integer("top", 500, 0, "How many changes to list; 0 is all.");
    public static final Key<String> SINCE =
            Key.text("since", "TIME", "List only the changes that start or end from then on.");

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
                    text -> Optional.of(text.toLowerCase(Locale.ROOT))
                            .filter(t -> t.matches("auto|" + Key.DECIMAL_NUMBER)),
                    "Pseudo-events that shrink each state toward the overall frequencies; auto chooses them on held-out events."),
            "X");
    public static final Key<String> START =
            Key.text("start", Key.FILE, "Run plain EM from this model, with no search.");
    public static final Key<Boolean> MODEL_ONLY = Key.flag("model-only", "Leave past frequencies out of predictions.");

    public static final Key<String> OVERLAP = Key.matching(
            "overlap",
            "new|repeat",
            "new|repeat",
            "new or repeat",
            "What the events within the model's time are. Without it, they are compared with a sample of the model's own.");

    public static final Key<Boolean> GROW =
            Key.flag("grow", "In an update, add a state where the latest periods need one.");
    public static final Key<Integer> HISTORY_CELLS = Key.integer(
            "history-cells",
            1_000_000,
            1000,
            "The most cells of the totals that are kept for the next update. A model remembers it.");

    public static final Key<String> OUT = Key.output("out", Key.FOLDER, "The folder for the results.");
    public static final Key<String> NAMES = Key.text(
            "names", Key.FILE, "Your names for groups and states: a table with the columns group, state and name.");
    public static final Key<String> ATTRIBUTES = Key.text(
            "attributes", Key.FILE, "Facts about the sources, a row for each, which the report relates to the groups.");
    public static final Key<Boolean> FORCE = Key.flag("force", "Replace earlier results.");
    public static final Key<Boolean> RESUME =
            Key.flag("resume", "Go on from the checkpoint that an interrupted fit left in --out.");

    public static final Key<Integer> THREADS =
            new Key<>(Option.integer("threads", 0, 0, 4096, "Threads to use; 0 is one for each core."), "N");
    public static final Key<String> KERNEL =
            Key.choice("kernel", "The numeric kernel. Both give the same result.", "auto", "vector", "scalar");
    public static final Key<String> PLUGINS = Key.repeatable("plugins", Key.FOLDER, "A folder of plugin jars.");

    public static final Key<Integer> MAX_JOINT_STATES =
            Key.integer("max-joint-states", 200_000, 1, "The most joint states of an exact E-step.");

    public static final List<Key<?>> SIZE = List.of(STATES, GROUPS);

    /** The kind of model. A model does not remember these as settings: its parameters say what it is. */
    public static final List<Key<?>> KIND = List.of(HABITS, TIMELINE, CALENDAR);

    public static final List<Key<?>> ALGORITHMS =
            List.of(LIKELIHOOD, ESTEP, MSTEP, INITIALIZER, SEARCH, ORDER, STATE_SEARCH, ENGINE);

    /** The plugins that put a fitted model to use. */
    public static final List<Key<?>> USES = List.of(PREDICTOR, DETECTOR, VOLUME_MODEL);

    /** How changes are found. A model remembers these. */
    public static final List<Key<?>> FINDING = List.of(FINDERS, FALSE_ALARMS);

    /** Which changes are listed. */
    public static final List<Key<?>> LISTING = List.of(TOP, SINCE);

    public static final List<Key<?>> RUN =
            List.of(SEED, RESTARTS, MAX_ITERATIONS, TOLERANCE, SMOOTHING, START, MODEL_ONLY);
    /** With the {@link #KIND}, all that decides a fit's result once the counts are read. */
    public static final List<Key<?>> FITTING =
            Stream.of(SIZE, ALGORITHMS, RUN).flatMap(List::stream).toList();

    public static final List<Key<?>> OUTPUT = List.of(OUT, WRITERS, NAMES, ATTRIBUTES, FORCE, RESUME);
    public static final List<Key<?>> MACHINE = List.of(THREADS, KERNEL, PLUGINS);
    public static final List<Key<?>> LIMITS =
            Stream.concat(ReadKeys.LIMITS.stream(), Stream.of(MAX_JOINT_STATES)).toList();
    public static final List<Key<?>> ALL = Stream.of(
                    ReadKeys.DATA,
                    SIZE,
                    KIND,
                    ALGORITHMS,
                    USES,
                    FINDING,
                    LISTING,
                    RUN,
                    List.<Key<?>>of(OVERLAP, GROW, HISTORY_CELLS),
                    OUTPUT,
                    MACHINE,
                    LIMITS)
            .flatMap(List::stream)
            .toList();

    /** The plugins that were once the default. A model or a version 1 config that names no other means these. */
    public static final Settings FIRST_DEFAULTS =
            Settings.NONE.with(PREDICTOR, "mixture").with(DETECTOR, "surprise");

    private Keys() {}

    private static Key<String> plugin(Kind kind, String defaultId, String description) {
        return new Key<>(Option.text(kind.toString(), defaultId, description), "ID");
    }

    /** The key that chooses a kind's plugin; readers, writers, measures and finders have none. */
    public static Optional<Key<?>> choosing(Kind kind) {
        return Stream.concat(ALGORITHMS.stream(), USES.stream())
                .filter(key -> key.name().equals(kind.toString()))
                .findFirst();
    }
}
