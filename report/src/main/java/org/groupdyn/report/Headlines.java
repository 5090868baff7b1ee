package org.groupdyn.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.groupdyn.model.Model;
import org.groupdyn.result.Profile;
import org.groupdyn.result.Result;
import org.groupdyn.result.Rows;
import org.groupdyn.result.Summary;
import org.groupdyn.result.Table;
import org.groupdyn.result.Words;

/** The findings in a few sentences. */
record Headlines(Result result, Profile profile, Naming naming) {
    private static final int GROUPS = 6;
    /** A switch counts if it is this sure, in a group with this much of the source. */
    private static final double SURE = 0.9;

    private static final double MATTERS = 0.2;

    List<String> sentences() {
        List<String> sentences = new ArrayList<>(List.of(Summary.data(result), Summary.order(result.model())));
        IntStream.range(0, Math.min(GROUPS, result.model().order().groups()))
                .mapToObj(this::group)
                .forEach(sentences::add);
        latestSwitch().ifPresent(sentences::add);
        Summary.unusual(result).ifPresent(sentences::add);
        skill().ifPresent(sentences::add);
        return sentences;
    }

    private String group(int j) {
        Model model = result.model();
        List<String> led = Arrays.stream(profile.sourcesLedBy(j))
                .mapToObj(model.axes().sources()::get)
                .toList();
        String where = model.order().groups() == 1 || model.axes().sources().size() == 1
                ? ""
                : led.isEmpty() ? " and leads nowhere" : " and leads in " + Words.list(led, 4);
        return "Group " + (j + 1) + " makes " + Words.percent(profile.groupShare(j)) + " of the events" + where
                + ". Typical of it: " + naming.typical(j) + ".";
    }

    /** The last sure switch of the busiest source that has one. */
    private Optional<String> latestSwitch() {
        Model model = result.model();
        double[] events = model.sourceEvents();
        ToIntFunction<Rows.Switch> source = row -> model.axes().sources().indexOf(row.source());
        List<Rows.Switch> sure = result.rows(Table.SWITCHES).stream()
                .filter(row -> row.probability() >= SURE
                        && source.applyAsInt(row) >= 0
                        && model.parameters().membership().get(source.applyAsInt(row), row.group() - 1) >= MATTERS)
                .toList();
        return sure.stream()
                .reduce((kept, later) ->
                        events[source.applyAsInt(later)] >= events[source.applyAsInt(kept)] ? later : kept)
                .map(row -> (sure.size() == 1
                                ? "There is 1 clear switch"
                                : "There are " + Words.number(sure.size()) + " clear switches")
                        + " of state. " + row.source() + " last switched in " + row.time() + ", when group "
                        + row.group() + " went to state " + row.to() + " ("
                        + naming.state(model.order().first(row.group() - 1) + row.to() - 1) + ").");
    }

    private Optional<String> skill() {
        Map<String, Double> ahead = result.rows(Table.SCORES).stream()
                .filter(row -> row.heldOut().equals("periods"))
                .collect(Collectors.toMap(
                        Rows.Evaluation::predictor, Rows.Evaluation::natsPerEvent, (first, second) -> first));
        double gain =
                Math.expm1(ahead.getOrDefault("mixture", Double.NaN) - ahead.getOrDefault("frequencies", Double.NaN));
        return Optional.of(gain)
                .filter(Double::isFinite)
                .map(share -> share < 0.005
                        ? "On the last periods, forecasts did no better than counting past pairs."
                        : "On the last periods, forecasts gave what then happened " + Words.percent(share)
                                + " more probability than counting past pairs did.");
    }
}
