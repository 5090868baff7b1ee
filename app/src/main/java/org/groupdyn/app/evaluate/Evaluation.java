package org.groupdyn.app.evaluate;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.groupdyn.result.Csv;
import org.groupdyn.result.Rows;
import org.jspecify.annotations.Nullable;

/** What {@code evaluate} found: a line for each predictor on each held-out part. */
public record Evaluation(List<Line> lines) {
    private static final List<String> FIXED_COLUMNS = Csv.header(Rows.Evaluation.class);

    /** {@code figures} are the measures' by name, and {@code events} were scored. */
    public record Line(String heldOut, String predictor, Map<String, Double> figures, double events, double unseen) {
        private Rows.Evaluation row() {
            return new Rows.Evaluation(
                    heldOut,
                    predictor,
                    requireNonNull(figures.get("nats_per_event")),
                    figures.get("top_10"),
                    events,
                    unseen);
        }
    }

    public List<Rows.Evaluation> rows() {
        return lines.stream().map(Line::row).toList();
    }

    public List<Rows.Figure> figures() {
        return lines.stream()
                .flatMap(line -> line.figures.entrySet().stream()
                        .map(one -> new Rows.Figure(line.heldOut, line.predictor, one.getKey(), one.getValue())))
                .toList();
    }

    /** Writes CSV with the columns of {@link Rows.Evaluation}, and then one for each other figure. */
    public void write(Writer out) throws IOException {
        List<String> further = lines.stream()
                .flatMap(line -> line.figures.keySet().stream())
                .distinct()
                .filter(name -> !FIXED_COLUMNS.contains(name))
                .toList();
        Csv.writeRow(Stream.concat(FIXED_COLUMNS.stream(), further.stream()).toList(), out);
        for (Line line : lines) {
            Rows.Evaluation row = line.row();
            List<@Nullable Object> cells = new ArrayList<>(Arrays.asList(
                    row.heldOut(), row.predictor(), row.natsPerEvent(), row.top10(), row.events(), row.unseenEvents()));
            further.forEach(name -> cells.add(line.figures.get(name)));
            Csv.writeRow(cells, out);
        }
    }
}
