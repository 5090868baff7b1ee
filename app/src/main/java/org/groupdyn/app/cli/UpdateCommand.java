package org.groupdyn.app.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.groupdyn.app.config.Keys;
import org.groupdyn.app.fit.FitJob;
import org.groupdyn.app.job.Inputs;
import org.groupdyn.app.store.HistoryFile;
import org.groupdyn.app.store.ModelFile;
import org.groupdyn.app.wiring.Jobs;
import org.groupdyn.model.Model;
import org.groupdyn.result.ReportRows;
import org.groupdyn.result.Result;
import org.groupdyn.result.Table;
import org.groupdyn.result.Words;
import org.groupdyn.settings.Key;

/** The command {@code update}. */
final class UpdateCommand {
    private static final int MOST_PRINTED = 10;

    private static final Key<Boolean> ALERT = Key.flag(
            "alert",
            "End with exit status 3 if there is a change that no earlier fit or update of the model had told.");

    static final Command COMMAND = new Command(
            "update",
            List.of("MODEL", "DATA..."),
            "Carry a fit on with more periods, labels and sources, and say what is new.",
            List.of(
                    "DATA may be the new events alone, for which the model stands in for the old ones, or old and new together, which is exact."
                            + " It says which events it took for a repeat."
                            + " The groups stay, and so do the states unless --grow adds one. EM stops after 30 iterations or at tolerance 1e-5 unless told otherwise."),
            List.of(
                    Sections.FOLDER,
                    new Command.Section("Model (auto keeps what it has)", Keys.KIND),
                    Sections.WATCHED,
                    Sections.own(
                            ALERT,
                            Keys.GROW,
                            Keys.OVERLAP,
                            Keys.LIKELIHOOD,
                            Keys.ESTEP,
                            Keys.MSTEP,
                            Keys.PREDICTOR,
                            Keys.DETECTOR,
                            Keys.VOLUME_MODEL,
                            Keys.MAX_ITERATIONS,
                            Keys.TOLERANCE,
                            Keys.SMOOTHING,
                            Keys.SEED),
                    Sections.REMEMBERED,
                    Sections.GENERAL,
                    Sections.LIMITS),
            UpdateCommand::run);

    private UpdateCommand() {}

    private static void run(Invocation call) throws IOException {
        Path stored = Path.of(call.operand(0));
        Runnable checkUnchanged = ModelFile.watch(stored);
        Model model = ModelFile.read(stored);
        Path folder = call.outFolder();
        Inputs data = call.data(1, 0);
        FitJob job = Jobs.create(FitJob.class, FitJob.updateSettings(model, call.settings()), model, call.monitor());
        Result result = job.update(model, HistoryFile.beside(stored, model), data, checkUnchanged);
        List<ReportRows.Change> news = result.rows(Table.NEW_CHANGES);
        if (call.get(ALERT) && !news.isEmpty()) {
            call.alert();
        }
        call.print(result.summary() + "\n" + words(news) + "\n" + FitCommands.whereabouts(folder));
    }

    private static String words(List<ReportRows.Change> news) {
        Map<Integer, String> texts = new TreeMap<>();
        news.forEach(row -> texts.put(row.change(), row.text()));
        if (texts.isEmpty()) {
            return "No change is new since the last run.\n";
        }
        return Words.count(texts.size(), "change") + (texts.size() == 1 ? " is" : " are") + " new since the last run:\n"
                + texts.values().stream()
                        .limit(MOST_PRINTED)
                        .map(text -> "  " + text + "\n")
                        .collect(Collectors.joining())
                + (texts.size() > MOST_PRINTED ? "  " + Table.NEW_CHANGES.fileName() + " lists all.\n" : "");
    }
}
