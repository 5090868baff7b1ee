package org.groupdyn.app.experiment;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.groupdyn.app.config.Keys;
import org.groupdyn.app.config.Settings;
import org.groupdyn.app.plugin.Catalog;
import org.groupdyn.app.session.Inputs;
import org.groupdyn.app.session.Session;
import org.groupdyn.app.simulate.Recipe;
import org.groupdyn.app.store.OutputFolder;
import org.groupdyn.data.Counts;
import org.groupdyn.ingest.DataReader;
import org.groupdyn.ingest.Dataset;
import org.groupdyn.ingest.Formats;
import org.groupdyn.ingest.Text;
import org.groupdyn.model.Vectors;
import org.groupdyn.result.Csv;
import org.groupdyn.result.Words;
import org.groupdyn.settings.FileErrors;
import org.groupdyn.spi.Monitor;
import org.groupdyn.spi.Seeds;
import org.groupdyn.spi.TableReader;
import org.groupdyn.spi.Workers;

/** Runs a plan's fits in parallel, each on one thread, and writes their measures. */
public final class Experiment {
    /** A measure's mean over the runs at one point, and its standard error. */
    record Mean(Plan.Point point, String measure, int runs, double mean, double error) {}

    private static final String RUNS = "runs.csv";
    private static final String SUMMARY = "summary.csv";

    private final Plan plan;
    private final int repeats;
    private final Session session;
    private final Map<Plan.Point, Catalog> catalogs = new HashMap<>();
    private final Map<Map<String, String>, Counts> read = new HashMap<>();
    private final Map<String, String> classes = new HashMap<>();

    /** {@code session} gives the threads, further plugins and the output folder. All points are checked at once. */
    public Experiment(Plan plan, int repeats, Session session) {
        this.plan = plan;
        this.repeats = repeats;
        this.session = session;
        Map<String, Catalog> byFolders = new HashMap<>();
        for (Plan.Point point : plan.points()) {
            Settings settings = settings(point);
            catalogs.put(point, byFolders.computeIfAbsent(settings.get(Keys.PLUGINS), any -> Catalog.find(settings)));
            Session own = open(point, settings);
            if (!plan.data().isEmpty()) {
                read.computeIfAbsent(
                        reading(settings),
                        any -> Inputs.of(plan.data())
                                .read(own, DataReader::read)
                                .counts());
            }
        }
        if (!plan.classes().isEmpty()) {
            readClasses();
        }
    }

    private Settings settings(Plan.Point point) {
        return point.settings()
                .overriddenBy(session.settings().only(List.of(Keys.PLUGINS, Keys.KERNEL)))
                .with(Keys.THREADS, 1);
    }

    private static Map<String, String> reading(Settings settings) {
        return settings.without(Keys.FITTING).values();
    }

    private Session open(Plan.Point point, Settings settings) {
        return Session.open(settings, requireNonNull(catalogs.get(point)), Monitor.SILENT);
    }

    /** A table of a source and its class, under any header. */
    private void readClasses() {
        try (Dataset file = session.get(Formats.class).open(plan.classes());
                TableReader.Rows rows = file.open(column -> false)) {
            for (boolean header = true; rows.next(); header = false) {
                if (!header && rows.width() > 1) {
                    classes.put(Text.clean(rows.cell(0)), Text.clean(rows.cell(1)));
                }
            }
        } catch (IOException e) {
            throw FileErrors.reading(Path.of(plan.classes()), e);
        }
    }

    /** Runs what is not yet in the folder's log, writes the tables and plots, and returns the summary as text. */
    public String run(Path folder) {
        boolean force = session.settings().get(Keys.FORCE);
        OutputFolder out = new OutputFolder(folder);
        List<Plan.Plot> plots = !plan.plots().isEmpty() || plan.axes().isEmpty()
                ? plan.plots()
                : Stream.of("mse", "seconds")
                        .map(measure -> new Plan.Plot(
                                measure,
                                "",
                                plan.axes().get(plan.axes().size() - 1),
                                List.of(measure),
                                false,
                                false,
                                false))
                        .toList();
        List<String> names = Stream.concat(
                        Stream.of(RUNS, SUMMARY), plots.stream().map(plot -> plot.name() + ".svg"))
                .toList();
        out.check(names, force || Files.exists(folder.resolve(RunLog.NAME)), plan.data());
        List<Map<String, Double>> runs = runAll(folder, force);
        List<Mean> means = means(runs);
        Map<String, OutputFolder.Content> files = new LinkedHashMap<>();
        files.put(RUNS, text -> writeRuns(runs, text));
        files.put(SUMMARY, text -> writeMeans(means, text));
        plots.forEach(plot -> files.put(plot.name() + ".svg", text -> text.write(new Figure(plan, plot, means).svg())));
        out.write(files, session.get(Workers.class));
        return summary(means, plots);
    }

    private List<Map<String, Double>> runAll(Path folder, boolean anew) {
        int total = Math.multiplyExact(plan.points().size(), repeats);
        Workers workers = new Workers(session.get(Workers.class).threads());
        List<Map<String, Double>> runs = new ArrayList<>(Collections.nCopies(total, Map.of()));
        AtomicInteger next = new AtomicInteger();
        try (RunLog log = new RunLog(Files.createDirectories(folder).resolve(RunLog.NAME), anew)) {
            workers.forEach(workers.threads(), thread -> {
                for (int at; (at = next.getAndIncrement()) < total; ) {
                    session.messages().progress("Running " + Words.count(total, "fit"), (double) at / total);
                    runs.set(at, runOne(plan.points().get(at / repeats), at % repeats, log));
                }
            });
        } catch (IOException e) {
            throw FileErrors.writing(folder, e);
        }
        session.messages().progress("Running " + Words.count(total, "fit"), 1);
        return runs;
    }

    /** A repeat has the same seed at every point, so that points are compared on like data. */
    private Map<String, Double> runOne(Plan.Point point, int repeat, RunLog log) {
        long seed = Seeds.derive(plan.seed(), repeat);
        Settings settings = Settings.NONE.with(Keys.SEED, plan.seed() + repeat).overriddenBy(settings(point));
        Counts counts = read.get(reading(settings(point)));
        Object data = counts == null
                ? point.recipe()
                : List.of(
                        counts.events(),
                        counts.cells(),
                        counts.axes().x().hashCode(),
                        plan.holdout(),
                        new TreeMap<>(classes));
        return log.get(
                List.of(settings.without(Keys.MACHINE).values(), data, point.selectsOrder(), seed)
                        .toString(),
                () -> {
                    if (counts != null) {
                        return Measures.ofData(open(point, settings), counts, classes, plan.holdout(), seed);
                    }
                    Recipe.Sample sample = new Recipe(point.recipe()).draw(seed);
                    Settings known = point.selectsOrder()
                            ? Settings.NONE
                            : Settings.NONE.with(
                                    Keys.STATES,
                                    sample.simulation().truth().order().toString());
                    return Measures.ofSimulation(open(point, known.overriddenBy(settings)), sample, seed);
                });
    }

    private List<Mean> means(List<Map<String, Double>> runs) {
        List<Mean> means = new ArrayList<>();
        for (int p = 0; p < plan.points().size(); p++) {
            for (String measure : Measures.NAMES) {
                double[] values = runs.subList(p * repeats, (p + 1) * repeats).stream()
                        .filter(run -> run.containsKey(measure))
                        .mapToDouble(run -> run.getOrDefault(measure, 0.0))
                        .toArray();
                int n = values.length;
                double mean = Vectors.sum(values) / n;
                if (n > 0) {
                    double squares = Arrays.stream(values)
                            .map(value -> (value - mean) * (value - mean))
                            .sum();
                    means.add(new Mean(
                            plan.points().get(p), measure, n, mean, n > 1 ? Math.sqrt(squares / (n - 1) / n) : 0));
                }
            }
        }
        return means;
    }

    private static List<Object> row(List<String> first, Object... rest) {
        return Stream.concat(first.stream(), Arrays.stream(rest)).toList();
    }

    private void writeRuns(List<Map<String, Double>> runs, Writer out) throws IOException {
        Csv.writeRow(row(plan.axes(), "repeat", "measure", "value"), out);
        for (int at = 0; at < runs.size(); at++) {
            for (String measure : Measures.NAMES) {
                Double value = runs.get(at).get(measure);
                if (value != null) {
                    Csv.writeRow(
                            row(plan.points().get(at / repeats).coordinates(), at % repeats + 1, measure, value), out);
                }
            }
        }
    }

    private void writeMeans(List<Mean> means, Writer out) throws IOException {
        Csv.writeRow(row(plan.axes(), "measure", "runs", "mean", "standard_error"), out);
        for (Mean mean : means) {
            Csv.writeRow(row(mean.point.coordinates(), mean.measure, mean.runs, mean.mean, mean.error), out);
        }
    }

    /** The plotted measures at each point; without plots, all. */
    private String summary(List<Mean> means, List<Plan.Plot> plots) {
        StringBuilder text = new StringBuilder(plan.title() + ": means of " + Words.count(repeats, "run") + "\n");
        for (Plan.Point point : plan.points()) {
            text.append(IntStream.range(0, plan.axes().size())
                    .mapToObj(a -> "  " + plan.axes().get(a) + "="
                            + point.coordinates().get(a))
                    .collect(Collectors.joining()));
            means.stream()
                    .filter(mean -> mean.point.equals(point)
                            && (plots.isEmpty()
                                    || plots.stream().anyMatch(plot -> plot.y().contains(mean.measure))))
                    .forEach(mean -> text.append(String.format(Locale.ROOT, "  %s %.4g", mean.measure, mean.mean)));
            text.append('\n');
        }
        return text.toString();
    }
}
