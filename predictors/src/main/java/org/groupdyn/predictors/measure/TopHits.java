package org.groupdyn.predictors.measure;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.groupdyn.data.Slice;
import org.groupdyn.model.Vectors;
import org.groupdyn.sampling.Sampler;
import org.groupdyn.spi.Context;
import org.groupdyn.spi.Measure;
import org.groupdyn.spi.Plugin;
import org.groupdyn.spi.Query;
import org.groupdyn.spi.Seeds;

/** How often a predictor has an event's y among the ten likeliest for its x. */
public final class TopHits extends Plugin<Measure> implements Measure {
    private static final String NAME = "top_10";
    private static final int HITS = 10;
    /** Ranking one x's candidates costs a prediction for every y, so events are sampled to stay within this many. */
    private static final int MOST_PREDICTIONS = 4_000_000;

    private static final int LEAST_RANKED = 200;
    private static final int MOST_RANKED = 5000;
    private static final int BATCH_PREDICTIONS = 1_000_000;

    public TopHits() {
        super(
                SPI_VERSION,
                Measure.class,
                "top-hits",
                "top_10: the share of held-out events whose y is among the ten likeliest for their x.");
    }

    @Override
    public Measure create(Context context) {
        return this;
    }

    @Override
    public List<String> names() {
        return List.of(NAME);
    }

    /** The share of some sampled events whose y is among the likeliest for their x; ties share the places. */
    @Override
    public Map<String, Double> ofPredictions(Test test) {
        int yLabels = test.heldOut().axes().y().size();
        record Event(Query query, int cell) {}
        List<Event> all = Query.of(test.heldOut()).stream()
                .flatMap(query -> IntStream.range(0, query.pairs().cells()).mapToObj(c -> new Event(query, c)))
                .toList();
        Sampler sampler = new Sampler(all.stream()
                .mapToDouble(event -> event.query.pairs().counts()[event.cell])
                .toArray());
        RandomGenerator random = Seeds.random(test.seed(), HITS);
        int samples = Math.max(LEAST_RANKED, Math.min(MOST_RANKED, MOST_PREDICTIONS / yLabels));
        int[] everyY = IntStream.range(0, yLabels).toArray();
        double hits = 0;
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
            double[][] probabilities = test.predict(rows);
            for (int e = 0; e < events.size(); e++) {
                Event event = events.get(e);
                hits += shareHit(event.query.pairs(), event.query.pairs().x()[event.cell], probabilities[e]);
            }
        }
        return Map.of(NAME, hits / samples);
    }

    /** A sampled event stands for all those of its x in its slice, which the same predictions judge with far less noise. */
    private static double shareHit(Slice slice, int x, double[] probabilities) {
        int[] top = Vectors.top(probabilities, HITS);
        double least = probabilities[top[top.length - 1]];
        long above = Arrays.stream(probabilities).filter(p -> p > least).count();
        long tied = Arrays.stream(probabilities).filter(p -> p == least).count();
        Slice row = slice.select(c -> slice.x()[c] == x);
        double hits = 0;
        for (int c = 0; c < row.cells(); c++) {
            double own = probabilities[row.y()[c]];
            hits += row.counts()[c] * (own > least ? 1 : own == least ? (top.length - above) / (double) tied : 0);
        }
        return hits / row.events();
    }
}
