package org.groupdyn.app.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.groupdyn.app.config.Keys;
import org.groupdyn.app.config.Settings;
import org.groupdyn.app.evaluate.Evaluation;
import org.groupdyn.app.evaluate.Evaluator;
import org.groupdyn.app.fit.FitJob;
import org.groupdyn.app.fit.ReportJob;
import org.groupdyn.app.job.InputReader;
import org.groupdyn.app.job.Inputs;
import org.groupdyn.app.simulate.Demo;
import org.groupdyn.app.simulate.DemoJob;
import org.groupdyn.app.store.OutputFolder;
import org.groupdyn.app.wiring.Jobs;
import org.groupdyn.ingest.ReadKeys;
import org.groupdyn.ingest.tally.DataReader;
import org.groupdyn.result.Result;

/** The commands that fit models. */
final class FitCommands {
    private static final String DEMO_FOLDER = "groupdyn-demo";
    static final Command FIT = new Command(
            "fit",
            List.of("DATA..."),
            "Find the groups, their states and their switches in event logs.",
            List.of(
                    "DATA are CSV, TSV, JSON, xlsx, .tns or web log files, plain or packed, or folders of them; - is standard input. Example:",
                    "  groupdyn fit sales.csv --source shop --time date --x customer --y product --out results"),
            List.of(
                    Sections.DATA,
                    Sections.ORDER,
                    Sections.WATCHED,
                    Sections.FOLDER,
                    Sections.PLUGINS,
                    Sections.RUN,
                    Sections.GENERAL,
                    Sections.LIMITS),
            call -> {
                Inputs data = call.data(0, 0);
                if (!call.settings().has(Keys.OUT)) {
                    // Someone who gives only a file learns most from hearing about its columns.
                    Jobs.create(InputReader.class, call.settings(), call.monitor())
                            .read(data, DataReader::checkColumns);
                }
                Path folder = call.outFolder();
                report(
                        call,
                        Jobs.create(FitJob.class, call.settings(), call.monitor())
                                .fit(data),
                        folder);
            });

    static final Command DEMO = new Command(
            "demo",
            List.of(),
            "Fit a small generated example, and write all that fit writes.",
            List.of("Without --out, the results go to a new folder " + DEMO_FOLDER + "."),
            List.of(
                    Sections.FOLDER,
                    Sections.ORDER,
                    Sections.WATCHED,
                    Sections.PLUGINS,
                    Sections.RUN,
                    Sections.GENERAL),
            FitCommands::demo);

    static final Command EVALUATE = new Command(
            "evaluate",
            List.of("DATA..."),
            "Score the model beside plain baselines on held-out data.",
            List.of(
                    "Prints CSV. nats_per_event is the mean log probability, and top_10 the share of events whose y is among the ten likeliest for their x."
                            + " mrr, hits_at_k and recall_at_k judge recommend on the held-out periods. Higher is better for all."),
            List.of(
                    Sections.own(Evaluator.SHARE, Evaluator.PERIODS, Evaluator.TOP),
                    Sections.DATA,
                    Sections.ORDER,
                    Sections.FILE,
                    Sections.PLUGINS,
                    new Command.Section(
                            "Run",
                            List.of(Keys.SEED, Keys.RESTARTS, Keys.MAX_ITERATIONS, Keys.TOLERANCE, Keys.SMOOTHING)),
                    Sections.GENERAL,
                    Sections.LIMITS),
            call -> {
                call.checkOutFile();
                Inputs data = call.data(0, 0);
                Settings settings = call.find(Evaluator.TOP)
                        .map(top -> call.settings().withAssignment("ranks.top=" + top))
                        .orElse(call.settings());
                Evaluation evaluation = Jobs.create(Evaluator.class, settings, call.monitor())
                        .evaluate(data, call.get(Evaluator.SHARE), call.get(Evaluator.PERIODS));
                call.emit(evaluation::write);
            });

    static final Command REPORT = new Command(
            "report",
            List.of("DIR"),
            "Write report.html again from a folder of results.",
            List.of(
                    "It needs only the files in DIR, not the data. Names are kept in the model and added to its tables, and attributes are kept in DIR."),
            List.of(Sections.own(Keys.NAMES, Keys.ATTRIBUTES), Sections.GENERAL),
            call -> {
                Path folder = Path.of(call.operand(0));
                Settings settings = call.settings().with(ReadKeys.MAX_LINE_LENGTH, Integer.MAX_VALUE / 4);
                call.print("Wrote "
                        + Jobs.create(ReportJob.class, settings, call.monitor()).write(folder) + "\n");
            });

    private FitCommands() {}

    private static void demo(Invocation call) throws IOException {
        Path folder = call.settings()
                .find(Keys.OUT)
                .map(Path::of)
                .orElseGet(() -> OutputFolder.firstFree(Path.of(DEMO_FOLDER)));
        Settings settings = Demo.columns().overriddenBy(call.settings()).with(Keys.OUT, folder.toString());
        Result result = Jobs.create(DemoJob.class, settings, call.monitor()).fit();
        call.print("A demo on generated data, which is in " + folder.resolve(Demo.FILE) + ".\n");
        report(call, result, folder);
    }

    private static void report(Invocation call, Result result, Path folder) throws IOException {
        call.print(result.summary() + "\n" + whereabouts(folder));
    }

    /** The last line of a command that fits. */
    static String whereabouts(Path folder) {
        Path page = folder.resolve("report.html");
        return "The results are in " + folder + (Files.exists(page) ? "; open " + page + " to see them.\n" : ".\n");
    }
}
