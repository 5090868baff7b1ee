package org.groupdyn;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.groupdyn.app.apply.ModelApplier;
import org.groupdyn.app.apply.RecommendJob;
import org.groupdyn.app.changes.ChangesJob;
import org.groupdyn.app.config.ConfigFile;
import org.groupdyn.app.config.Keys;
import org.groupdyn.app.config.Settings;
import org.groupdyn.app.evaluate.Evaluator;
import org.groupdyn.app.evaluate.StabilityFolder;
import org.groupdyn.app.evaluate.StabilityJob;
import org.groupdyn.app.fit.FitJob;
import org.groupdyn.app.fit.ResultOutput;
import org.groupdyn.app.store.History;
import org.groupdyn.app.store.HistoryFile;
import org.groupdyn.app.store.ModelFile;
import org.groupdyn.app.store.OutputFolder;
import org.groupdyn.app.wiring.Jobs;
import org.groupdyn.data.InputException;
import org.groupdyn.data.Side;
import org.groupdyn.model.Model;
import org.groupdyn.result.ReportRows;
import org.groupdyn.result.Result;
import org.groupdyn.result.Rows;
import org.groupdyn.result.Table;
import org.groupdyn.sampling.Resampling;
import org.groupdyn.settings.Key;
import org.groupdyn.spi.Monitor;

/**
 * Fits and uses models. An instance is an immutable set of settings, with the names and values of the command line's.
 *
 * <pre>{@code
 * Result fit = GroupDyn.defaults()
 *         .set("source", "shop").set("time", "date").set("x", "customer").set("y", "product")
 *         .fit(Data.of(Path.of("sales.csv")));
 * System.out.println(fit.summary());
 * }</pre>
 *
 * Bad data or settings throw an {@link InputException}. Run Java with {@code --add-modules jdk.incubator.vector} for
 * the fast kernel.
 */
public final class GroupDyn {
    private final Settings settings;
    private final Monitor monitor;

    private GroupDyn(Settings settings, Monitor monitor) {
        this.settings = settings;
        this.monitor = monitor;
    }

    /** The default settings, and no messages. */
    public static GroupDyn defaults() {
        return new GroupDyn(Settings.NONE, Monitor.SILENT);
    }

    /** With a setting, such as {@code states} and {@code "2,3"}, or a plugin's option by the key {@code ID.OPTION}. */
    public GroupDyn set(String key, Object value) {
        return new GroupDyn(settings.with(key, Key.text(value)), monitor);
    }

    /** With the settings of a TOML file, where no others have been set. */
    public GroupDyn config(Path file) {
        return new GroupDyn(
                ConfigFile.read(OutputFolder.committed(file)).settings().overriddenBy(settings), monitor);
    }

    /** With a listener for progress, notes and warnings. */
    public GroupDyn monitor(Monitor listener) {
        return new GroupDyn(settings, listener);
    }

    /** Fits a model. If {@code out} is set, the results are written there, with checkpoints on the way. */
    public Result fit(Data data) {
        return Jobs.create(FitJob.class, settings, monitor).fit(data.inputs);
    }

    /** Lists what changed, the most important first, with a row for each source and label that a change names. */
    public List<ReportRows.Change> changes(Data data) {
        return Jobs.create(ChangesJob.class, settings, monitor).run(Optional.empty(), data.inputs);
    }

    /** The same with the data read as a model's was, and with the model's groups and states in the text. */
    public List<ReportRows.Change> changes(Model model, Data data) {
        return Jobs.create(ChangesJob.class, ChangesJob.settings(model, settings), model, monitor)
                .run(Optional.of(model), data.inputs);
    }

    /**
     * Carries a model on with more data: the new periods alone, or the old ones too. A bare model does not know which changes
     * have been told, so to watch a log, update a result or a folder.
     */
    public Result update(Model model, Data data) {
        return updating(model).update(model, Optional.empty(), data.inputs, () -> {});
    }

    /** The same for the result of a fit or an update. The table {@link Table#NEW_CHANGES} has what that had not told. */
    public Result update(Result earlier, Data data) {
        return updating(earlier.model())
                .update(earlier.model(), earlier.attachment(History.class), data.inputs, () -> {});
    }

    /** The same for a folder of results, as the command {@code update} does it. */
    public Result update(Path folder, Data data) {
        Runnable checkUnchanged = ModelFile.watch(folder);
        Model model = load(folder);
        return updating(model).update(model, HistoryFile.beside(folder, model), data.inputs, checkUnchanged);
    }

    private FitJob updating(Model model) {
        return Jobs.create(FitJob.class, FitJob.updateSettings(model, settings), model, monitor);
    }

    /** Writes a result's files to a folder, as a fit with {@code out} does. */
    public void save(Result result, Path folder) {
        Jobs.create(ResultOutput.class, set("out", folder).settings, monitor).save(claim -> result);
    }

    /** Reads a {@code model.json}, or the one in a folder. */
    public static Model load(Path model) {
        return ModelFile.read(model);
    }

    /** Reads data for a model, to score, decode, predict or forecast. */
    public Analysis analyze(Model model, Data data) {
        ModelApplier applier = Jobs.create(ModelApplier.class, settings, model, monitor);
        return new Analysis(applier, applier.read(model, data.inputs), settings.get(Keys.LIKELIHOOD));
    }

    /** Refits a model on its {@code data}, to say how stable its groups and states are, and to give intervals. */
    public Stability stability(Model model, Data data, Resampling resampling) {
        return new Stability(
                Jobs.create(StabilityJob.class, settings, model, monitor).measure(model, data.inputs, resampling));
    }

    /** The same for the model in a folder of results. The tables are added to the folder, and its report is drawn again. */
    public Stability stability(Path folder, Data data, Resampling resampling) {
        Model model = load(folder);
        return new Stability(Jobs.create(StabilityJob.class, settings, model, monitor)
                .addTo(StabilityFolder.of(folder), model, data.inputs, resampling));
    }

    /** Follows one of a model's sources, a period at a time. */
    public OnlineFilter filter(Model model, String source) {
        return new OnlineFilter(Jobs.create(ModelApplier.class, settings, model, monitor), model, source);
    }

    /**
     * Scores the model beside plain baselines on held-out data.
     *
     * @param share of the events to hold out, or 0 for none
     * @param periods how many last periods to hold out, or 0 for a tenth of them, up to 6
     */
    public List<Rows.Evaluation> evaluate(Data data, double share, int periods) {
        return Jobs.create(Evaluator.class, settings, monitor)
                .evaluate(data.inputs, share, periods)
                .rows();
    }

    /** The same as {@link #evaluate}, with a row for each figure of each {@code measure} plugin. */
    public List<Rows.Figure> measure(Data data, double share, int periods) {
        return Jobs.create(Evaluator.class, settings, monitor)
                .evaluate(data.inputs, share, periods)
                .figures();
    }

    /**
     * For every label of every source, the {@code top} labels of the side to {@code find} that it will pair with in the
     * period after the data's last. With {@code newOnly}, pairs that the source has had are left out.
     */
    public Stream<Rows.Recommendation> recommend(Model model, Data data, Side find, int top, boolean newOnly) {
        return recommend(model, data, new RecommendJob.Request(Optional.empty(), find, top, newOnly));
    }

    /** The same for some queries, each from the data before its period. A query's label of the side to find is ignored. */
    public Stream<Rows.Recommendation> recommend(
            Model model, Data data, Data queries, Side find, int top, boolean newOnly) {
        return recommend(model, data, new RecommendJob.Request(Optional.of(queries.inputs), find, top, newOnly));
    }

    private Stream<Rows.Recommendation> recommend(Model model, Data data, RecommendJob.Request request) {
        return Jobs.create(RecommendJob.class, RecommendJob.settingsFor(model, settings), model, monitor)
                .run(model, data.inputs, request);
    }
}
