package org.groupdyn.app.evaluate;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.groupdyn.data.Slice;
import org.groupdyn.predict.Query;
import org.groupdyn.sampling.Sampler;
import org.groupdyn.spi.Seeds;

/** How often predictors have an event's y among the ten likeliest for its x. */
final class TopHits {
    private static final int HITS = 10;
    /** Ranking one x's candidates costs a prediction for every y, so events are sampled to stay within this many. */
    private static final int MOST_PREDICTIONS = 4_000_000;

    private static final int LEAST_RANKED = 200;
    private static final int MOST_RANKED = 5000;
    private static final int BATCH_PREDICTIONS = 1_000_000;

    private TopHits() {}

    /** The share of some sampled events whose y is among the likeliest for their x; ties share the places. */
    static Map<String, Double> of(
            List<Query> cells, int yLabels, Function<List<Query>, Map<String, double[][]>> predictions, long seed) {
        record Event(Query query, int cell) {}
        List<Event> all = cells.stream()
                .flatMap(query -> IntStream.range(0, query.pairs().cells()).mapToObj(c -> new Event(query, c)))
                .toList();
        Sampler sampler = new Sampler(all.stream()
                .mapToDouble(event -> event.query.pairs().counts()[event.cell])
                .toArray());
        RandomGenerator random = Seeds.random(seed, HITS);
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
