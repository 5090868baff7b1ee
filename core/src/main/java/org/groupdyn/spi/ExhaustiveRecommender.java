package org.groupdyn.spi;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.groupdyn.data.Axes;
import org.groupdyn.data.Counts;
import org.groupdyn.data.Labels;
import org.groupdyn.data.Side;
import org.groupdyn.data.Slice;
import org.groupdyn.model.Prior;
import org.groupdyn.model.Vectors;
import org.groupdyn.spi.Questions.Answer;
import org.groupdyn.spi.Questions.Question;

/** Answers questions by asking a predictor about each of the model's labels. */
final class ExhaustiveRecommender {
    private static final int BATCH_PAIRS = 1_000_000;

    private final BiFunction<ModelOnData, List<Query>, double[][]> predict;
    private final ModelOnData data;
    private final Questions questions;
    private final Axes axes;
    private final Side find;
    private final Labels labels;
    private final int[] everyLabel;

    ExhaustiveRecommender(
            BiFunction<ModelOnData, List<Query>, double[][]> predict, ModelOnData data, Questions questions) {
        this.predict = predict;
        this.data = data;
        this.questions = questions;
        this.axes = data.counts().axes();
        this.find = questions.find();
        this.labels = find.of(axes);
        this.everyLabel = IntStream.range(0, labels.size()).toArray();
    }

    List<List<Answer>> answers() {
        List<Question> all = questions.all();
        List<List<Answer>> answers = new ArrayList<>(Collections.nCopies(all.size(), List.of()));
        long next = data.counts().lastPeriod() + 1;
        int batch = Math.max(1, BATCH_PAIRS / labels.size());
        IntStream.range(0, all.size())
                .boxed()
                .collect(Collectors.groupingBy(
                        q -> Math.min(next, all.get(q).period()), TreeMap::new, Collectors.toList()))
                .forEach((end, own) -> {
                    ModelOnData past = data.with(data.counts().during(t -> t < end), data.parameters());
                    for (int from = 0; from < own.size(); from += batch) {
                        List<Integer> some = own.subList(from, Math.min(own.size(), from + batch));
                        List<List<Answer>> found =
                                answer(past, some.stream().map(all::get).toList());
                        IntStream.range(0, some.size()).forEach(at -> answers.set(some.get(at), found.get(at)));
                    }
                });
        return answers;
    }

    private List<List<Answer>> answer(ModelOnData past, List<Question> some) {
        double[][] rows = predict.apply(
                past, some.stream().filter(this::isKnown).map(this::everyPair).toList());
        Prior shares = Prior.of(past.counts(), 0);
        double[] overall = find == Side.X ? shares.xShares() : shares.yShares();
        List<List<Answer>> answers = new ArrayList<>();
        int known = 0;
        for (Question question : some) {
            double[] row = isKnown(question) ? rows[known++] : overall;
            answers.add(best(question, Vectors.sum(row) > 0 ? row : overall));
        }
        return answers;
    }

    private boolean isKnown(Question question) {
        return axes.sources().indexOf(question.source()) >= 0 && given(question) >= 0;
    }

    private int given(Question question) {
        return find.other().of(axes).indexOf(question.given());
    }

    private Query everyPair(Question question) {
        int[] given = new int[labels.size()];
        Arrays.fill(given, given(question));
        return new Query(
                axes.sources().indexOf(question.source()),
                Slice.of(
                        question.period(),
                        find == Side.X ? everyLabel : given,
                        find == Side.X ? given : everyLabel,
                        new double[given.length]));
    }

    private List<Answer> best(Question question, double[] row) {
        int given = given(question);
        double[] allowed = Vectors.of(row.length, c -> row[c] * Predictor.Forecaster.weight(data.counts(), given, c));
        if (questions.newOnly()) {
            seen(question).forEach(label -> allowed[label] = 0);
        }
        double sum = Vectors.sum(allowed);
        return Arrays.stream(Vectors.top(allowed, questions.top()))
                .filter(label -> allowed[label] > 0)
                .mapToObj(label -> new Answer(labels.get(label), allowed[label] / sum))
                .toList();
    }

    /** The model's numbers of the labels that the given one has had in the source. */
    private IntStream seen(Question question) {
        Counts history = questions.history();
        int source = history.axes().sources().indexOf(question.source());
        int given = find.other().of(history.axes()).indexOf(question.given());
        List<Slice> slices =
                source < 0 ? List.of() : history.series().get(source).slices();
        return slices.stream()
                .filter(slice -> slice.period() < question.period())
                .flatMapToInt(slice ->
                        Arrays.stream(find.of(slice.select(c -> find.other().of(slice)[c] == given))))
                .map(label -> labels.indexOf(find.of(history.axes()).get(label)))
                .filter(label -> label >= 0);
    }
}
