package org.groupdyn.app.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.groupdyn.app.config.Keys;
import org.groupdyn.app.config.Settings;
import org.groupdyn.app.read.DataReader;
import org.groupdyn.app.read.Events;
import org.groupdyn.data.Axes;
import org.groupdyn.data.Counts;
import org.groupdyn.data.InputException;
import org.groupdyn.data.Slice;
import org.groupdyn.data.Split;
import org.groupdyn.model.Blend;
import org.groupdyn.model.Blend.Predictor;
import org.groupdyn.model.Model;
import org.groupdyn.model.Sampler;
import org.groupdyn.predict.Opinions;
import org.groupdyn.predict.Query;
import org.groupdyn.predict.Subject;
import org.groupdyn.predict.Tuning;
import org.groupdyn.result.Rows;
import org.groupdyn.result.Words;
import org.groupdyn.spi.Seeds;

/**
 * Scores the model beside plain baselines on data that no fitting or tuning has seen: random events, and the last
 * periods. Even the labels come from the training part alone; held-out events with others are counted as unseen.
 */
public final class Evaluator {
    private static final int HITS = 10;
    /** Ranking one x's candidates costs a prediction for every y, so events are sampled to stay within this many. */
    private static final int MOST_PREDICTIONS = 4_000_000;

    private static final int LEAST_RANKED = 200;
    private static final int MOST_RANKED = 5000;
    private static final int BATCH_PREDICTIONS = 1_000_000;

    private final Session session;

    public Evaluator(Session session) {
        this.session = session;
    }

    /** Holds out a {@code share} of the events, and then the last {@code periods}; 0 periods picks a tenth, up to 6. */
    public List<Rows.Evaluation> evaluate(Inputs inputs, double share, int periods) {
        Events events = inputs.read(session, DataReader::read);
        Counts counts = events.counts();
        List<Rows.Evaluation> rows = new ArrayList<>();
        if (share > 0) {
            Split split =
                    Split.of(counts, share, Seeds.derive(session.settings().get(Keys.SEED), "evaluate"));
            rows.addAll(evaluate("events", train(split.training()), split.heldOut()));
        }
        long cutoff = counts.lastPeriod() - (periods > 0 ? periods : Tuning.horizon(counts));
        if (cutoff >= counts.firstPeriod()) {
            rows.addAll(evaluate(
                    "periods",
                    train(counts.during(period -> period <= cutoff)),
                    counts.during(period -> period > cutoff)));
        } else if (periods > 0) {
            throw new InputException("--holdout-periods " + periods + " leaves nothing to fit: the data has "
                    + Words.count((double) (counts.lastPeriod() - counts.firstPeriod() + 1), "period")
                    + ". Give fewer.");
        }
        return rows;
    }

    /** All that is learnt from a training part. */
    record Trained(Counts counts, Model model, Model pooled, Blend past) {}

    Trained train(Counts part) {
        Counts counts = part.compact();
        if (counts.events() == 0) {
            throw new InputException("There are too few events to hold any out. Give more data.");
        }
        Fitted fitted = session.get(Fitting.class).search(counts);
        Findings findings = new Findings(session, counts, session.settings());
        Tuning.Tuned tuned = findings.tune(fitted);
        Counts pooled = counts.pooled();
        Settings asStatic = session.settings()
                .without(Keys.SIZE)
                .without(Keys.ALGORITHMS)
                .with(Keys.GROUPS, Integer.toString(fitted.parameters().order().groups()));
        return new Trained(
                counts,
                findings.model(fitted.parameters(), Optional.of(fitted.basis()), Optional.of(tuned.blend())),
                Model.of(
                        counts.axes(),
                        session.with(asStatic).get(Fitting.class).search(pooled).parameters()),
                tuned.past());
    }

    private List<Rows.Evaluation> evaluate(String name, Trained trained, Counts heldOut) {
        Axes axes = trained.counts.axes();
        Axes all = axes.withSources(axes.sources().plus(heldOut.axes().sources()));
        Counts known = heldOut.on(all);
        if (known.events() == 0) {
            session.messages()
                    .warn("None of the held-out " + name
                            + " has labels that the rest has, so there is no score for them.");
            return List.of();
        }
        Counts training = trained.counts.on(all);
        Subject dynamic = new Usage(session.standard(), trained.model, training).subject();
        Subject fixed = new Usage(session.standard(), trained.pooled, training).subject();
        Function<Blend, Blend.Mix> side = blend -> name.equals("events") ? blend.within() : blend.ahead();
        Blend.Mix blended = side.apply(trained.model.blend().orElseThrow());
        Function<List<Query>, Map<String, double[][]>> predictions = queries -> {
            Opinions opinions = Opinions.ofModel(dynamic, queries).withPlain().withRecent(blended.halfLife());
            Map<String, double[][]> byPredictor = new LinkedHashMap<>();
            byPredictor.put("mixture", opinions.mixed(blended));
            byPredictor.put("model", opinions.mixed(Blend.Mix.only(Predictor.MODEL)));
            byPredictor.put("static", Opinions.ofModel(fixed, queries).mixed(Blend.Mix.only(Predictor.MODEL)));
            byPredictor.put("frequencies", opinions.mixed(side.apply(trained.past)));
            byPredictor.put("independence", opinions.mixed(Blend.Mix.only(Predictor.OVERALL_INDEPENDENT)));
            return byPredictor;
        };
        List<Query> cells = Query.of(known);
        Map<String, Double> hits = hits(cells, axes.y().size(), predictions);
        double unseen = known.cells() == heldOut.cells() ? 0 : heldOut.events() - known.events();
        return predictions.apply(cells).entrySet().stream()
                .map(entry -> new Rows.Evaluation(
                        name,
                        entry.getKey(),
                        Query.perEvent(cells, entry.getValue()),
                        hits.get(entry.getKey()),
                        known.events(),
                        unseen))
                .toList();
    }

    /** The share of some sampled events whose y is among the likeliest for their x; ties share the places. */
    private Map<String, Double> hits(
            List<Query> cells, int yLabels, Function<List<Query>, Map<String, double[][]>> predictions) {
        record Event(Query query, int cell) {}
        List<Event> all = cells.stream()
                .flatMap(query -> IntStream.range(0, query.pairs().cells()).mapToObj(c -> new Event(query, c)))
                .toList();
        Sampler sampler = new Sampler(all.stream()
                .mapToDouble(event -> event.query.pairs().counts()[event.cell])
                .toArray());
        RandomGenerator random = Seeds.random(session.settings().get(Keys.SEED), HITS);
        int samples = Math.max(LEAST_RANKED, Math.min(MOST_RANKED, MOST_PREDICTIONS / yLabels));
        int[] everyY = IntStream.range(0, yLabels).toArray();
        Map<String, Double> hits = new HashMap<>();
        int batch = Math.max(1, BATCH_PREDICTIONS / yLabels);
        for (int done = 0; done < samples; done += batch) {
            List<Event> events = Stream.generate(() -> all.get(sampler.draw(random)))
                    .limit(Math.min(batch, samples - done))
                    .toList();
            List<Query> rows = events.stream()
                    .map(event -> new Query(
                            event.query.source(),
                            new Slice(
                                    event.query.pairs().period(),
                                    Arrays.stream(everyY)
                                            .map(any -> event.query.pairs().x()[event.cell])
                                            .toArray(),
                                    everyY,
                                    new double[yLabels],
                                    0)))
                    .toList();
            predictions.apply(rows).forEach((predictor, probabilities) -> {
                for (int e = 0; e < events.size(); e++) {
                    double own = probabilities[e][events.get(e).query.pairs().y()[events.get(e).cell]];
                    long above =
                            Arrays.stream(probabilities[e]).filter(p -> p > own).count();
                    long tied = Arrays.stream(probabilities[e])
                            .filter(p -> p == own)
                            .count();
                    hits.merge(predictor, Math.max(0, Math.min(1, (double) (HITS - above) / tied)), Double::sum);
                }
            });
        }
        hits.replaceAll((predictor, sum) -> sum / samples);
        return hits;
    }
}
