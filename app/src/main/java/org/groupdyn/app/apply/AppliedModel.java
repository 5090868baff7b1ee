package org.groupdyn.app.apply;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.groupdyn.app.config.Keys;
import org.groupdyn.app.session.Feasibility;
import org.groupdyn.app.session.Inputs;
import org.groupdyn.app.session.Session;
import org.groupdyn.data.Axes;
import org.groupdyn.data.Counts;
import org.groupdyn.data.InputException;
import org.groupdyn.data.Labels;
import org.groupdyn.data.TimeGrid;
import org.groupdyn.em.Algorithms;
import org.groupdyn.em.Expectation;
import org.groupdyn.ingest.QueryReader;
import org.groupdyn.ingest.Text;
import org.groupdyn.model.Blend;
import org.groupdyn.model.Matrix;
import org.groupdyn.model.Model;
import org.groupdyn.model.Parameters;
import org.groupdyn.predict.Anomalies;
import org.groupdyn.predict.Decoding;
import org.groupdyn.predict.Forecaster;
import org.groupdyn.predict.Newcomers;
import org.groupdyn.predict.Subject;
import org.groupdyn.result.DecodeMethod;
import org.groupdyn.result.Rows;
import org.groupdyn.result.Words;
import org.groupdyn.settings.Choices;
import org.groupdyn.settings.Key;
import org.groupdyn.spi.Decoder;
import org.groupdyn.spi.EStep;
import org.groupdyn.spi.ImpossibleDataException;
import org.groupdyn.spi.Option;
import org.groupdyn.spi.Workers;

/** A model applied to data. Unknown labels are left out and counted, and unknown sources get a membership of their own. */
public final class AppliedModel {
    public static final Key<Integer> STEPS =
            new Key<>(Option.integer("steps", 1, 1, 100_000, "How many periods to forecast."), "H");
    public static final Key<Integer> TOP_PAIRS = new Key<>(
            Option.integer("top", 10, 0, Integer.MAX_VALUE, "How many pairs to list for each source and period."), "K");
    public static final Key<Double> RATE =
            Key.real("rate", 0.01, 0, 1, "The share of ordinary periods that is flagged.");

    private final Session session;
    private final Model model;
    private final Algorithms algorithms;
    private final Subject subject;
    private final double unseen;

    /** {@code data} is on the model's time grid, with any labels. */
    public AppliedModel(Session session, Model model, Counts data) {
        this.session = session;
        this.model = model;
        this.algorithms = session.get(Algorithms.class);
        Axes own = model.axes();
        Counts counts = data.axes().equals(own)
                ? data
                : onAxes(data, own.withSources(own.sources().plus(data.axes().sources())));
        this.unseen = counts.cells() == data.cells() ? 0 : data.events() - counts.events();
        session.get(Feasibility.class).check(algorithms.eStep(), counts, model.order());
        Parameters parameters = withNewSources(counts);
        Decoder decoder = algorithms
                .eStep()
                .decoder(parameters)
                .orElseGet(() -> session.with(session.settings().without(List.of(Keys.ESTEP)))
                        .get(EStep.class)
                        .decoder(parameters)
                        .orElseThrow());
        this.subject = new Subject(counts, parameters, decoder, session.get(Workers.class));
    }

    /** Reads data for a model. */
    public static AppliedModel of(Session session, Model model, Inputs inputs) {
        Counts data = inputs.read(session, (reader, datasets) -> reader.read(datasets, model, false))
                .counts();
        AppliedModel applied = new AppliedModel(session, model, data);
        if (applied.unseen > 0) {
            List<String> unknown = Stream.concat(
                            unknown(data.axes().x(), model.axes().x()),
                            unknown(data.axes().y(), model.axes().y()))
                    .distinct()
                    .map(Words::printable)
                    .toList();
            session.messages()
                    .warn("Left out " + Words.number(applied.unseen) + " of " + Words.count(data.events(), "event")
                            + " with labels unknown to the model: " + Words.list(unknown, 3)
                            + ". 'groupdyn update' adds new labels.");
        }
        return applied;
    }

    private static Stream<String> unknown(Labels labels, Labels known) {
        return labels.names().stream().filter(name -> known.indexOf(name) < 0);
    }

    /** Data read as unordered pairs stays so, if the model has the same labels on both sides. */
    private static Counts onAxes(Counts data, Axes axes) {
        boolean symmetric = data.axes().symmetric() && axes.x().equals(axes.y());
        return data.on(new Axes(axes.sources(), axes.x(), axes.y(), data.axes().time(), symmetric));
    }

    private Parameters withNewSources(Counts counts) {
        Parameters extended = Newcomers.extend(model, counts);
        int known = model.axes().sources().size();
        List<String> fresh =
                counts.axes().sources().names().subList(known, counts.series().size());
        if (fresh.isEmpty()) {
            return extended;
        }
        session.messages()
                .note("Estimated the membership of " + Words.count(fresh.size(), "source") + " unknown to the model: "
                        + Words.list(fresh.stream().map(Words::printable).toList(), 5) + ".");
        EStep standard = session.standard().get(EStep.class);
        List<double[]> rows = explaining(
                counts,
                () -> session.get(Workers.class)
                        .map(
                                counts.series().size(),
                                i -> i < known || counts.series().get(i).isEmpty()
                                        ? extended.membership().row(i)
                                        : Newcomers.membership(
                                                counts.series().get(i), extended, standard, algorithms.kernel())));
        return extended.withMembership(Matrix.ofRows(rows.toArray(double[][]::new)));
    }

    /** Runs work, and names the source and period of any data that the model makes impossible. */
    public static <T> T explaining(Counts counts, Supplier<T> work) {
        try {
            return work.get();
        } catch (ImpossibleDataException e) {
            throw e.explain(counts.axes());
        }
    }

    public Subject subject() {
        return subject;
    }

    public Rows.Score score() {
        Counts counts = subject.counts();
        Expectation found = explaining(counts, () -> Expectation.of(algorithms, counts, subject.parameters()));
        double events = counts.events();
        return new Rows.Score(
                found.logLikelihood(), events, events > 0 ? found.logLikelihood() / events : 0, found.mse(), unseen);
    }

    public Stream<Rows.State> states(DecodeMethod method) {
        return new Decoding(subject).states(method);
    }

    public Stream<Rows.Switch> switches() {
        return new Decoding(subject).switches();
    }

    public Stream<Rows.Anomaly> anomalies(double rate) {
        return new Anomalies(subject).ranked(RATE.checked(rate));
    }

    private Blend blend() {
        boolean bare =
                session.settings().get(Keys.MODEL_ONLY) || subject.counts().events() == 0;
        return model.blend().filter(any -> !bare).orElse(Blend.only(Blend.Predictor.MODEL));
    }

    public Stream<Rows.Forecast> forecast(int steps, int top, Optional<String> x, IntPredicate sources) {
        if (subject.counts().axes().time() instanceof TimeGrid.None) {
            throw new InputException(
                    "The model is static, so it has no coming periods. Fit it with --time, or use 'predict'.");
        }
        int given = x.map(name -> model.axes().x().indexOf(Text.clean(name))).orElse(0);
        if (given < 0) {
            throw new InputException("The model has no " + model.columnName("x") + " '" + x.orElse("") + "'."
                    + Choices.hint(x.orElse(""), model.axes().x().names()) + " Its labels are listed in model.json.");
        }
        return new Forecaster(subject, blend().ahead(), TOP_PAIRS.checked(top))
                .forecast(STEPS.checked(steps), x.isPresent() ? OptionalInt.of(given) : OptionalInt.empty(), sources);
    }

    /** A row for each query, in order. A pair with an unknown label has probability 0. */
    public List<Rows.Prediction> predict(Inputs queries) {
        Axes axes = subject.counts().axes();
        QueryReader reader = session.get(QueryReader.class);
        List<QueryReader.Asked> asked = queries.open(
                session,
                datasets -> datasets.stream()
                        .flatMap(one -> reader.read(one, model, axes.time()).stream())
                        .toList());
        Labels sources = axes.sources()
                .plus(Labels.of(
                        asked.stream().map(QueryReader.Asked::source).distinct().toList()));
        Subject all = sources.size() > axes.sources().size()
                ? new AppliedModel(session, model, subject.counts().on(axes.withSources(sources))).subject
                : subject;
        return explaining(all.counts(), () -> Predictions.of(all, blend(), asked, session.messages()));
    }
}
