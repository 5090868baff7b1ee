package org.groupdyn.predictors.measure;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.groupdyn.data.Axes;
import org.groupdyn.data.Counts;
import org.groupdyn.data.Side;
import org.groupdyn.spi.Context;
import org.groupdyn.spi.Measure;
import org.groupdyn.spi.Option;
import org.groupdyn.spi.Plugin;
import org.groupdyn.spi.Query;
import org.groupdyn.spi.Questions;
import org.groupdyn.spi.Questions.Answer;
import org.groupdyn.spi.Questions.Question;

/** How high {@code recommend} ranks the y labels that an x label then had in a source and period. */
public final class Ranks extends Plugin<Measure> {
    private static final Option<Integer> TOP =
            Option.integer("top", 10, 1, Integer.MAX_VALUE, "The K of hits_at_k and recall_at_k.");
    private static final List<String> NAMES = List.of("mrr", "hits_at_k", "recall_at_k");

    /** An answer below this rank adds nothing to the MRR. */
    private static final int DEPTH = 100;
    /** Most predictors score every label, so questions are sampled to stay near this many predictions. */
    private static final int MOST_PREDICTIONS = 4_000_000;

    private static final int LEAST_QUESTIONS = 500;
    private static final int MOST_QUESTIONS = 5000;

    public Ranks() {
        super(
                SPI_VERSION,
                Measure.class,
                "ranks",
                "mrr, hits_at_k and recall_at_k: how high recommend ranks the labels of the held-out periods.",
                TOP);
    }

    @Override
    public Measure create(Context context) {
        int top = context.option(TOP);
        return new Measure() {
            @Override
            public List<String> names() {
                return NAMES;
            }

            @Override
            public Map<String, Double> ofPredictions(Test test) {
                return figures(test, top);
            }
        };
    }

    /** Events from amid the training periods get no figures, unless there is only one period. */
    private static Map<String, Double> figures(Measure.Test test, int top) {
        Counts past = test.training().counts();
        long last = past.lastPeriod();
        if (test.heldOut().firstPeriod() <= last && past.firstPeriod() < last) {
            return Map.of();
        }
        // Where events have one label, it is the x, and it is what users rank.
        Side find = past.axes().y().size() == 1 ? Side.X : Side.Y;
        List<Map.Entry<Question, Set<String>>> asked = sample(truths(test.heldOut(), find, last), test, find);
        List<List<Answer>> answers = test.predictor()
                .recommend(
                        test.state(),
                        test.training(),
                        new Questions(
                                past,
                                last,
                                find,
                                Math.max(top, DEPTH),
                                false,
                                test.seed(),
                                asked.stream().map(Map.Entry::getKey).toList()));
        return figures(asked.stream().map(Map.Entry::getValue).toList(), answers, top);
    }

    /** In the MRR, one true label does not push another down. */
    static Map<String, Double> figures(List<Set<String>> truths, List<List<Answer>> answers, int top) {
        double reciprocals = 0;
        double labels = 0;
        double hits = 0;
        double recall = 0;
        for (int q = 0; q < truths.size(); q++) {
            int wrong = 0;
            int found = 0;
            for (int at = 0; at < answers.get(q).size(); at++) {
                if (truths.get(q).contains(answers.get(q).get(at).label())) {
                    reciprocals += at < DEPTH ? 1.0 / (wrong + 1) : 0;
                    found += at < top ? 1 : 0;
                } else {
                    wrong++;
                }
            }
            labels += truths.get(q).size();
            hits += found > 0 ? 1 : 0;
            recall += found / (double) truths.get(q).size();
        }
        return Map.of(
                NAMES.get(0),
                reciprocals / labels,
                NAMES.get(1),
                hits / truths.size(),
                NAMES.get(2),
                recall / truths.size());
    }

    private static Map<Question, Set<String>> truths(Counts heldOut, Side find, long last) {
        Axes axes = heldOut.axes();
        Map<Question, Set<String>> truths = new LinkedHashMap<>();
        for (Query query : Query.of(heldOut)) {
            for (int c = 0; c < query.pairs().cells(); c++) {
                Question question = new Question(
                        axes.sources().get(query.source()),
                        Math.max(last + 1, query.period()),
                        find.other().of(axes).get(find.other().of(query.pairs())[c]));
                truths.computeIfAbsent(question, any -> new HashSet<>())
                        .add(find.of(axes).get(find.of(query.pairs())[c]));
            }
        }
        return truths;
    }

    private static List<Map.Entry<Question, Set<String>>> sample(
            Map<Question, Set<String>> truths, Measure.Test test, Side find) {
        List<Map.Entry<Question, Set<String>>> all = new ArrayList<>(truths.entrySet());
        Collections.shuffle(all, new Random(test.seed()));
        int affordable = MOST_PREDICTIONS / find.of(test.heldOut().axes()).size();
        return all.subList(0, Math.min(all.size(), Math.max(LEAST_QUESTIONS, Math.min(MOST_QUESTIONS, affordable))));
    }
}
