package org.groupdyn.app.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.groupdyn.app.apply.ModelJob;
import org.groupdyn.app.apply.RecommendJob;
import org.groupdyn.app.config.Keys;
import org.groupdyn.app.config.Settings;
import org.groupdyn.app.job.Inputs;
import org.groupdyn.app.store.ModelFile;
import org.groupdyn.app.wiring.Jobs;
import org.groupdyn.data.Side;
import org.groupdyn.ingest.tally.QueryReader;
import org.groupdyn.model.Model;
import org.groupdyn.result.Rows;
import org.groupdyn.settings.Key;

/** The command that ranks what comes next. */
final class RecommendCommand {
    private static final Key<String> QUERIES = Key.text(
            "queries",
            Key.FILE,
            "Rows with a source, a time and the given label, under DATA's column names. Without it, every given label of every source is asked about, in the period after the last.");
    private static final Key<String> FIND = Key.choice(
            "find", "The label to rank: y for a given x, or x for a given y. Events with one label rank x.", "y", "x");
    private static final Key<Boolean> NEW_ONLY =
            Key.flag("new-only", "Leave out the pairs that the source has had before.");

    static final Command COMMAND = new Command(
            "recommend",
            List.of("MODEL", "DATA..."),
            "Rank the labels that a given label will pair with next.",
            List.of(
                    "Prints CSV with source,time,x,y,rank,probability, each query's rows in rank order. An answer uses only DATA from before its query's period."),
            List.of(
                    Sections.own(
                            QUERIES, FIND, RecommendJob.TOP, NEW_ONLY, Keys.PREDICTOR, Keys.SEED, ModelCommands.ENGINE),
                    Sections.FILE,
                    Sections.REMEMBERED,
                    Sections.GENERAL,
                    Sections.LIMITS),
            RecommendCommand::run);

    private RecommendCommand() {}

    private static void run(Invocation call) throws IOException {
        call.checkOutFile();
        Model model = ModelFile.read(Path.of(call.operand(0)));
        RecommendJob.Request request = new RecommendJob.Request(
                call.find(QUERIES).map(file -> Inputs.of(List.of(file))),
                call.find(FIND)
                        .map(side -> Side.valueOf(side.toUpperCase(Locale.ROOT)))
                        .orElse(QueryReader.hasOneLabel(model) ? Side.X : Side.Y),
                call.get(RecommendJob.TOP),
                call.get(NEW_ONLY));
        Settings settings = call.settings().overriddenBy(Settings.of(call.given(List.of(ModelCommands.ENGINE))));
        ModelJob job = Jobs.create(ModelJob.class, RecommendJob.settingsFor(model, settings), model, call.monitor());
        call.emit(Rows.Recommendation.class, job.recommend(model, call.data(1, 0), request), model);
    }
}
