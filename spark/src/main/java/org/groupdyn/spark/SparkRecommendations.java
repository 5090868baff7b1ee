package org.groupdyn.spark;

import com.google.common.collect.Streams;
import java.io.Serializable;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.broadcast.Broadcast;
import org.groupdyn.app.apply.RecommendJob;
import org.groupdyn.data.Axes;
import org.groupdyn.data.Side;
import org.groupdyn.model.Model;
import org.groupdyn.result.Rows;
import org.groupdyn.spi.Questions.Question;
import scala.Tuple2;

/** Has each query answered by the part that holds its source. */
record SparkRecommendations(Packed.Setup setup, Side find, int top, boolean newOnly) implements Serializable {
    /** A query, its place among all, and the part that answers it. */
    private record Query(int place, int part, String source, long period, String given) implements Serializable {}

    static Stream<Rows.Recommendation> of(SparkApplier driver, Model model, Parts parts, RecommendJob.Request request) {
        driver.recommender().check(model, request);
        SparkRecommendations job = new SparkRecommendations(
                Packed.Setup.of(driver.settings()), request.find(), request.top(), request.newOnly());
        Axes axes = parts.counts().axes();
        if (request.queries().isEmpty()) {
            long next = parts.counts().totals().lastPeriod() + 1;
            return parts.sorted(parts.all()
                    .flatMapToPair(part -> Parts.runs(
                            job.answer(part, RecommendJob.everyLabel(part.counts(), job.find.other(), next))
                                    .flatMap(List::stream),
                            part.counts().axes().sources())));
        }
        List<Question> asked =
                driver.recommender().questions(model, axes, request.queries().get(), request.find());
        Broadcast<List<Query>> queries = parts.counts()
                .broadcast(IntStream.range(0, asked.size())
                        .mapToObj(q -> new Query(
                                q,
                                parts.partOf(Math.max(
                                        0, axes.sources().indexOf(asked.get(q).source()))),
                                asked.get(q).source(),
                                asked.get(q).period(),
                                asked.get(q).given()))
                        .toList());
        return parts.sorted(parts.all().flatMapToPair(part -> job.answerOwn(part, queries.value())));
    }

    private Iterator<Tuple2<Integer, List<Rows.Recommendation>>> answerOwn(Parts.Part part, List<Query> all) {
        List<Query> own =
                all.stream().filter(query -> query.part == part.number()).toList();
        if (own.isEmpty()) {
            return Collections.emptyIterator();
        }
        List<Question> asked = own.stream()
                .map(query -> new Question(query.source, query.period, query.given))
                .toList();
        return Streams.zip(own.stream().map(Query::place), answer(part, asked), Tuple2::new)
                .iterator();
    }

    private Stream<List<Rows.Recommendation>> answer(Parts.Part part, List<Question> asked) {
        return setup.job(SparkApplier.class)
                .recommender()
                .answer(
                        part.model(),
                        part.counts(),
                        new RecommendJob.Request(Optional.empty(), find, top, newOnly),
                        asked);
    }
}
