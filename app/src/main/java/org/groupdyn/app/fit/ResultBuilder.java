package org.groupdyn.app.fit;

import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.groupdyn.app.apply.AppliedModel;
import org.groupdyn.app.apply.ModelApplier;
import org.groupdyn.app.apply.Predictors;
import org.groupdyn.app.changes.Finders;
import org.groupdyn.app.changes.Watch;
import org.groupdyn.app.changes.WatchedLog;
import org.groupdyn.app.config.Keys;
import org.groupdyn.app.config.Settings;
import org.groupdyn.app.job.Messages;
import org.groupdyn.app.plugin.Catalog;
import org.groupdyn.app.plugin.Plugins;
import org.groupdyn.app.plugin.StoredPlugins;
import org.groupdyn.app.store.History;
import org.groupdyn.data.Counts;
import org.groupdyn.data.TimeGrid;
import org.groupdyn.findings.explain.Explanation;
import org.groupdyn.findings.story.ModelLinks;
import org.groupdyn.findings.story.Story;
import org.groupdyn.model.Basis;
import org.groupdyn.model.GivenNames;
import org.groupdyn.model.Model;
import org.groupdyn.model.Order;
import org.groupdyn.model.Parameters;
import org.groupdyn.model.StoredPlugin;
import org.groupdyn.model.Vectors;
import org.groupdyn.result.DecodeMethod;
import org.groupdyn.result.ReportRows;
import org.groupdyn.result.Result;
import org.groupdyn.result.Rows;
import org.groupdyn.result.Table;
import org.groupdyn.spi.Kind;
import org.groupdyn.spi.OrderSelector;
import org.groupdyn.spi.Run;
import org.groupdyn.spi.Workers;

/** Makes a model and its tables out of a fit. */
public final class ResultBuilder {

    private static final int MOST_ANOMALIES = 1000;
    private static final int FORECAST_SOURCES = 100;
    private static final int FORECAST_STEPS = 3;
    private static final int FORECAST_PAIRS = 5;

    private final Catalog catalog;
    private final Plugins plugins;
    private final StoredPlugins stored;
    private final Predictors predictors;
    private final ModelApplier applier;
    private final Annotations annotations;
    private final Finders finders;
    private final Watch watch;
    private final Workers workers;
    private final Messages messages;

    @Inject
    ResultBuilder(
            Catalog catalog,
            Plugins plugins,
            StoredPlugins stored,
            Predictors predictors,
            ModelApplier applier,
            Annotations annotations,
            Finders finders,
            Watch watch,
            Workers workers,
            Messages messages) {
        this.catalog = catalog;
        this.plugins = plugins;
        this.stored = stored;
        this.predictors = predictors;
        this.applier = applier;
        this.annotations = annotations;
        this.finders = finders;
        this.watch = watch;
        this.workers = workers;
        this.messages = messages;
    }

    /** Refuses, before any work, a predictor, a detector or a user's file that is missing or unfit; {@code start} is where EM goes on from. */
    void check(Optional<Model> start) {
        predictors.check(start);
        applier.detector(start);
        annotations.check(start);
        finders.check();
    }

    /** Refuses a {@code --since} that does not suit the data's times. */
    void check(TimeGrid grid) {
        finders.since(grid);
    }

    /**
     * A model that remembers how to read data and how it was fitted, but nothing of this machine.
     *
     * @param found the job's settings with the columns and the period that reading found
     */
    public Model model(Counts counts, Settings found, Parameters parameters, Optional<Basis> basis) {
        Settings remembered = found.without(Stream.of(
                        Keys.KIND,
                        Keys.USES,
                        Keys.LISTING,
                        Keys.OUTPUT,
                        Keys.MACHINE,
                        Keys.LIMITS,
                        List.of(Keys.START, Keys.ENGINE, Keys.OVERLAP, Keys.GROW))
                .flatMap(List::stream)
                .toList());
        Map<String, String> provenance = new HashMap<>(plugins.versions());
        provenance.put("groupdyn", Catalog.versionOf(ResultBuilder.class));
        return new Model(
                counts.axes(),
                parameters,
                catalog.options().changed(remembered).values(),
                provenance,
                basis,
                Optional.empty(),
                stored.chosen(Map.of()));
    }

    /** Whether a model names a likelihood only in its settings. Its tables are the multinomial's, also after an update. */
    private static boolean usedForFittingOnly(Model old, Model updated) {
        return StoredPlugins.find(old, Kind.LIKELIHOOD).isEmpty()
                && updated.parameters().learnt().isEmpty()
                && StoredPlugins.likelihoodOf(updated).equals(old.settings().get(Keys.LIKELIHOOD.name()));
    }

    /** A model with what its predictor has learnt. With {@code model-only}, the chosen predictor has had no training. */
    private Model withPredictor(Model model, Predictors.Ready predictor) {
        String kind = Kind.PREDICTOR.toString();
        Optional<StoredPlugin> own = Optional.ofNullable(
                        stored.chosen(predictor.state().numbers()).get(kind))
                .filter(one -> one.id().equals(predictor.id()));
        return model.withBlend(predictor.state().blend()).withPlugin(kind, own);
    }

    /**
     * The model with all its tables.
     *
     * @param whole what the finders see, of which the counts may be only a part
     * @param updated the model that an update started from, whose predictor keeps what it has learnt
     */
    public Result result(Counts counts, WatchedLog whole, Settings found, FitOutcome fitted, Optional<Model> updated) {
        Diagnostics.check(fitted, counts, found, messages);
        Model fresh = model(counts, found, fitted.parameters(), Optional.of(fitted.basis()));
        GivenNames names = annotations.names(fresh, fitted, updated);
        List<ReportRows.Attribute> attributes = annotations.attributes(fresh).orElse(List.of());
        Model bare = updated.filter(old -> usedForFittingOnly(old, fresh)).isPresent()
                ? fresh.withPlugin(Kind.LIKELIHOOD.toString(), Optional.empty())
                : fresh;
        messages.progress("Learning to predict", 0);
        Predictors.Ready predictor = updated.flatMap(old -> predictors.remembered(found.get(Keys.PREDICTOR), old))
                .filter(kept -> kept.state().blend().isPresent()
                        || !kept.state().numbers().isEmpty())
                .orElseGet(() -> predictors.train(
                        predictors.chosen(),
                        bare,
                        applier.standard(bare, counts).data()));
        messages.progress("Learning to predict", 1);
        Model model = withPredictor(bare, predictor).withNames(names);
        AppliedModel applied = applier.standard(model, counts);
        boolean timed = !(counts.axes().time() instanceof TimeGrid.None);
        Set<Integer> busiest = Arrays.stream(Vectors.top(model.sourceEvents(), FORECAST_SOURCES))
                .boxed()
                .collect(Collectors.toSet());
        messages.progress("Reading the states", 0);
        List<UnaryOperator<Result>> tables = workers.map(3, task -> switch (task) {
            case 0 ->
                table(
                        Table.ANOMALIES,
                        applied.anomalies(AppliedModel.RATE.option().defaultValue())
                                .limit(MOST_ANOMALIES));
            case 1 ->
                table(
                        Table.FORECAST,
                        timed ? applied.quickForecast(FORECAST_STEPS, FORECAST_PAIRS, busiest::contains) : Stream.of());
            default -> table(Table.SWITCHES, applied.switches());
        });
        Result result = new Result(model, plugins.resolve(found.without(List.of(Keys.FORCE, Keys.RESUME))))
                .withCounts(counts)
                .with(Table.STATES, applied.states(DecodeMethod.SMOOTH).toList())
                .with(Table.SOURCES, memberships(model))
                .with(Table.VOLUMES, volumes(counts))
                .with(Table.TRACE, trace(fitted.run()))
                .with(Table.ORDERS, trials(fitted))
                .with(Table.SCORES, predictor.scores())
                .with(Table.ATTRIBUTES, attributes);
        messages.progress("Reading the states", 1);
        for (UnaryOperator<Result> table : tables) {
            result = table.apply(result);
        }
        Watch.Look look = watch.look(whole, found.values(), model);
        result = result.with(Table.MESSAGES, messages.all())
                .with(Table.NEW_CHANGES, updated.isPresent() ? news(look, result) : List.of());
        if (look.history().isPresent()) {
            result = result.withAttachment(History.class, look.history().get());
        }
        return Explanation.addTo(result, counts, look.story(), found.get(Keys.TOP));
    }

    /** The new changes keep their ranks among all. */
    private static List<ReportRows.Change> news(Watch.Look look, Result result) {
        Story story = look.story();
        ModelLinks links = new ModelLinks(
                result.model(), result.rows(Table.SWITCHES), story.counts().axes());
        return story.rows(0, Optional.of(links)).stream()
                .filter(row -> look.news().contains(story.changes().get(row.change() - 1)))
                .toList();
    }

    private static <R extends Record> UnaryOperator<Result> table(Table<R> table, Stream<R> rows) {
        List<R> all = rows.toList();
        return result -> result.with(table, all);
    }

    private static List<Rows.Membership> memberships(Model model) {
        List<Rows.Membership> rows = new ArrayList<>();
        for (int i = 0; i < model.axes().sources().size(); i++) {
            for (int j = 0; j < model.order().groups(); j++) {
                rows.add(new Rows.Membership(
                        model.axes().sources().get(i),
                        j + 1,
                        model.parameters().membership().get(i, j)));
            }
        }
        return rows;
    }

    private static List<Rows.Volume> volumes(Counts counts) {
        Map<Long, String> times = new HashMap<>();
        return counts.series().stream()
                .flatMap(series -> series.slices().stream()
                        .filter(slice -> slice.cells() > 0)
                        .map(slice -> new Rows.Volume(
                                counts.axes().sources().get(series.source()),
                                times.computeIfAbsent(
                                        slice.period(), counts.axes().time()::label),
                                slice.size())))
                .toList();
    }

    /** The start has a row only if there was no iteration. */
    private static List<Rows.Iteration> trace(Run run) {
        return run.trace().stream()
                .skip(run.trace().size() > 1 ? 1 : 0)
                .map(step -> new Rows.Iteration(
                        step.iteration(), step.objective(), step.logLikelihood(), step.mse(), step.seconds()))
                .toList();
    }

    private static List<Rows.Trial> trials(FitOutcome fitted) {
        Order chosen = fitted.parameters().order().sorted();
        List<OrderSelector.Trial> trials = fitted.trials();
        // An order may be tried for several kinds of model, and a search reports its choice last.
        int last = trials.stream().map(trial -> trial.order().sorted()).toList().lastIndexOf(chosen);
        return IntStream.range(0, trials.size())
                .mapToObj(at -> new Rows.Trial(
                        trials.get(at).order().groups(),
                        trials.get(at).order().toString(),
                        trials.get(at).measure(),
                        trials.get(at).score(),
                        at == last))
                .toList();
    }
}
