package org.groupdyn.app.apply;

import com.google.common.base.Suppliers;
import jakarta.inject.Inject;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.groupdyn.app.config.Keys;
import org.groupdyn.app.config.Settings;
import org.groupdyn.app.job.Feasibility;
import org.groupdyn.app.job.InputReader;
import org.groupdyn.app.job.Inputs;
import org.groupdyn.app.plugin.Compatibility;
import org.groupdyn.app.plugin.Plugins;
import org.groupdyn.app.plugin.StoredPlugins;
import org.groupdyn.app.update.Newcomers;
import org.groupdyn.data.Axes;
import org.groupdyn.data.Counts;
import org.groupdyn.data.InputException;
import org.groupdyn.data.Labels;
import org.groupdyn.em.Algorithms;
import org.groupdyn.em.Expectation;
import org.groupdyn.ingest.ReadSettings;
import org.groupdyn.ingest.tally.QueryReader;
import org.groupdyn.model.Matrix;
import org.groupdyn.model.Model;
import org.groupdyn.model.Parameters;
import org.groupdyn.result.Rows;
import org.groupdyn.result.Words;
import org.groupdyn.spi.Capability;
import org.groupdyn.spi.Decoder;
import org.groupdyn.spi.Detector;
import org.groupdyn.spi.EStep;
import org.groupdyn.spi.Kind;
import org.groupdyn.spi.Likelihood;
import org.groupdyn.spi.ModelOnData;
import org.groupdyn.spi.Monitor;
import org.groupdyn.spi.Workers;

/** Applies models to data. Unknown labels are left out and counted, and unknown sources get a membership of their own. */
public final class ModelApplier {
    private static final String MULTINOMIAL = Keys.LIKELIHOOD.defaultText();

    private static final List<Kind> INFERENCE = List.of(Kind.LIKELIHOOD, Kind.ESTEP);

    private final Settings settings;
    private final Plugins plugins;
    private final StoredPlugins stored;
    private final Predictors predictors;
    private final InputReader reader;
    private final QueryReader queryReader;
    private final Workers workers;
    private final Monitor monitor;

    @Inject
    ModelApplier(
            Settings settings,
            Plugins plugins,
            StoredPlugins stored,
            Predictors predictors,
            InputReader reader,
            QueryReader queryReader,
            Workers workers,
            Monitor monitor) {
        this.settings = settings;
        this.plugins = plugins;
        this.stored = stored;
        this.predictors = predictors;
        this.reader = reader;
        this.queryReader = queryReader;
        this.workers = workers;
        this.monitor = monitor;
    }

    /** Applies a model with the default algorithms for its likelihood. {@code data} is on the model's time grid, with any labels. */
    public AppliedModel standard(Model model, Counts data) {
        return apply(model, data, settings.standard(StoredPlugins.likelihoodOf(model)));
    }

    /** The same with the job's algorithms. */
    public AppliedModel apply(Model model, Counts data) {
        return apply(model, data, settings);
    }

    private AppliedModel apply(Model given, Counts data, Settings with) {
        Model model = given.covering(data.axes().x(), data.axes().y());
        Algorithms algorithms = plugins.with(with).inference();
        Axes own = model.axes();
        Counts counts = data.axes().equals(own)
                ? data
                : onAxes(data, own.withSources(own.sources().plus(data.axes().sources())));
        double unseen = counts.cells() == data.cells() ? 0 : data.events() - counts.events();
        Feasibility feasibility = new Feasibility(with, plugins.with(with), workers, monitor);
        String likelihood = with.get(Keys.LIKELIHOOD);
        boolean byDefault = with.get(Keys.ESTEP).equals(Keys.ESTEP.defaultText())
                && StoredPlugins.find(model, Kind.LIKELIHOOD)
                        .filter(one -> one.id().equals(likelihood))
                        .isPresent();
        if (byDefault
                && !likelihood.equals(MULTINOMIAL)
                && !feasibility.allows(algorithms.eStep(), counts, model.order())) {
            monitor.warn(
                    "The states " + model.order() + " are too many to decode with the likelihood '" + likelihood
                            + "', so the multinomial stands in for it. Give fewer states, more memory or a higher --max-joint-states.");
            return apply(model, data, with.standard(MULTINOMIAL));
        }
        Compatibility.checkModel(plugins.with(with), INFERENCE, model.parameters());
        feasibility.check(
                algorithms.eStep(), counts, model.order(), model.parameters().timeline());
        Parameters parameters = withNewSources(model, counts, likelihood);
        Function<EStep, Optional<ModelOnData>> decoding =
                eStep -> ModelOnData.of(counts, parameters, algorithms.likelihood(), eStep, workers);
        ModelOnData onData = decoding.apply(algorithms.eStep())
                .or(() -> decoding.apply(
                        plugins.with(with.without(List.of(Keys.ESTEP))).chosen(EStep.class)))
                .orElseThrow()
                .withZone(new ReadSettings(model.settings())
                        .overriddenBy(with.reading())
                        .zone()
                        .orElse(ZoneOffset.UTC));
        return new AppliedModel(
                model,
                unseen > 0 ? onData.withAllCounts(data) : onData,
                unseen,
                algorithms,
                Suppliers.memoize(() -> AppliedModel.explaining(counts, () -> predictor(model, onData))),
                () -> detector(Optional.of(model)));
    }

    private Predictors.Ready predictor(Model model, ModelOnData data) {
        predictors.check(Optional.of(model));
        if (!settings.get(Keys.MODEL_ONLY)) {
            Compatibility.checkModel(plugins, List.of(Kind.PREDICTOR), model.parameters());
        }
        return predictors.of(model, data);
    }

    /** The chosen detector; one that is missing or unfit is refused. */
    public Detector detector(Optional<Model> model) {
        model.ifPresent(known -> stored.require(known, Kind.DETECTOR));
        model.ifPresent(known -> stored.require(known, Kind.VOLUME_MODEL));
        Detector detector = plugins.chosen(Detector.class);
        Compatibility.check(plugins, Set.of(Kind.DETECTOR));
        model.ifPresent(known -> Compatibility.checkModel(plugins, List.of(Kind.DETECTOR), known.parameters()));
        return detector;
    }

    /** Each source's events in the next periods, with intervals. */
    public Stream<Rows.VolumeForecast> volumes(AppliedModel applied, int steps, double level) {
        applied.requireTime();
        if (!(level > 0 && level < 1)) {
            throw new InputException("--level is " + level + ", but must lie between 0 and 1, such as 0.9.");
        }
        stored.require(applied.model(), Kind.VOLUME_MODEL);
        return AppliedModel.explaining(
                applied.data().counts(),
                () -> new VolumeForecasts(DatedVolumes.of(plugins), applied.data(), monitor)
                        .rows(AppliedModel.STEPS.checked(steps), level));
    }

    /** How well a model explains its data: by the likelihood that is {@code asked} for, and by the model's own. */
    public Rows.Score score(AppliedModel applied, String asked) {
        Model model = applied.model();
        Counts counts = applied.data().counts();
        return score(model, asked, counts.events(), applied.unseenEvents(), (with, withoutBursts) -> {
            AppliedModel own = with.equals(settings) ? applied : apply(model, counts, with);
            return (withoutBursts ? own.withoutBursts() : own).expectation();
        });
    }

    /** The same wherever the data lies. {@code expect} runs an E-step with some settings, and with or without bursts. */
    public Rows.Score score(
            Model model,
            String asked,
            double events,
            double unseen,
            BiFunction<Settings, Boolean, Expectation> expect) {
        Function<String, Expectation> by = likelihood -> expect.apply(
                likelihood.equals(settings.get(Keys.LIKELIHOOD)) ? settings : settings.standard(likelihood), false);
        String own = StoredPlugins.likelihoodOf(model);
        stored.requireEvenIfReplaced(model, Kind.LIKELIHOOD);
        boolean bursty = model.parameters()
                .habits()
                .filter(habits -> habits.shrinkage().burst() != 1)
                .isPresent();
        Expectation found = bursty ? expect.apply(settings, true) : by.apply(asked);
        return new Rows.Score(
                found.logLikelihood(),
                events,
                events > 0 ? found.logLikelihood() / events : 0,
                found.mse(),
                unseen,
                (own.equals(asked) && !bursty ? found : by.apply(own)).logLikelihood());
    }

    /** A row for each query, in order. A pair with an unknown label has probability 0. */
    public List<Rows.Prediction> predict(AppliedModel applied, Inputs queries) {
        Counts counts = applied.data().counts();
        Axes axes = counts.axes();
        List<QueryReader.Asked> asked = reader.open(
                queries,
                datasets -> datasets.stream()
                        .flatMap(one -> queryReader.read(one, applied.model(), axes.time()).stream())
                        .toList());
        Labels sources = axes.sources()
                .plus(Labels.of(
                        asked.stream().map(QueryReader.Asked::source).distinct().toList()));
        Model model = applied.model()
                .covering(
                        axes.x()
                                .withNames(asked.stream()
                                        .map(QueryReader.Asked::x)
                                        .distinct()
                                        .toList()),
                        axes.y()
                                .withNames(asked.stream()
                                        .map(QueryReader.Asked::y)
                                        .distinct()
                                        .toList()));
        AppliedModel all = sources.size() > axes.sources().size()
                        || !model.axes().equals(applied.model().axes())
                ? apply(model, counts.on(axes.withSources(sources)), settings)
                : applied;
        return AppliedModel.explaining(
                all.data().counts(), () -> Predictions.of(all.data(), all.predictor(), asked, monitor));
    }

    /** A filter at the first period of one of a model's sources. */
    public Decoder.Tracker track(Model model, int source) {
        Compatibility.checkModel(plugins, INFERENCE, model.parameters());
        return plugins.chosen(EStep.class)
                .decoder(plugins.chosen(Likelihood.class)
                        .complete(
                                StoredPlugins.forLikelihood(settings.get(Keys.LIKELIHOOD), model, model.parameters())))
                .orElseThrow(() -> new InputException("This E-step cannot follow states online. Leave estep at auto."))
                .track(source);
    }

    /** Reads data for a model. */
    public AppliedModel read(Model model, Inputs inputs) {
        Counts data = reader.read(inputs, (rows, datasets) -> rows.read(datasets, model, false))
                .counts();
        AppliedModel applied = apply(model, data, settings);
        warnOfUnknown(model, data.axes(), applied.unseenEvents(), data.events());
        return applied;
    }

    /** Warns if some of the events on the data's axes were {@code unseen}. */
    public void warnOfUnknown(Model model, Axes data, double unseen, double events) {
        if (unseen > 0) {
            List<String> unknown = IntStream.range(0, data.columns().size())
                    .boxed()
                    .flatMap(c -> unknown(
                            data.columns().get(c).values(),
                            model.axes().columns().get(c).values()))
                    .distinct()
                    .map(Words::printable)
                    .toList();
            monitor.warn("Left out " + Words.number(unseen) + " of " + Words.count(events, "event")
                    + " with labels unknown to the model: " + Words.list(unknown, 3)
                    + ". They count only in volumes and anomalies; 'groupdyn update' adds new labels.");
        }
    }

    private static Stream<String> unknown(Labels labels, Labels known) {
        return labels.names().stream().filter(name -> known.indexOf(name) < 0);
    }

    /** Data read as unordered pairs stays so, if the model has the same labels on both sides. */
    private static Counts onAxes(Counts data, Axes axes) {
        boolean symmetric = data.axes().symmetric() && axes.x().equals(axes.y());
        return data.on(new Axes(axes.sources(), axes.x(), axes.y(), data.axes().time(), symmetric));
    }

    private Parameters withNewSources(Model model, Counts counts, String likelihood) {
        Parameters extended = StoredPlugins.forLikelihood(likelihood, model, Newcomers.extend(model, counts));
        int known = model.axes().sources().size();
        List<String> fresh =
                counts.axes().sources().names().subList(known, counts.series().size());
        if (fresh.isEmpty()) {
            return extended;
        }
        monitor.note("Estimated the membership of " + Words.count(fresh.size(), "source") + " unknown to the model: "
                + Words.list(fresh.stream().map(Words::printable).toList(), 5) + ".");
        if (extended.habits().isPresent()) {
            return extended;
        }
        // The estimate is a closed-form M-step, so a likelihood without a multinomial bound leaves it to the
        // multinomial.
        Algorithms own = plugins.standard(likelihood).inference();
        Algorithms standard = own.likelihood().capabilities().contains(Capability.MULTINOMIAL_BOUND)
                ? own
                : plugins.standard(MULTINOMIAL).inference();
        List<double[]> rows = AppliedModel.explaining(
                counts,
                () -> workers.map(
                        counts.series().size(),
                        i -> i < known || counts.series().get(i).isEmpty()
                                ? extended.membership().row(i)
                                : Newcomers.membership(counts.series().get(i), extended, standard)));
        return extended.withMembership(Matrix.ofRows(rows.toArray(double[][]::new)));
    }
}
