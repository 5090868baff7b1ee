package org.groupdyn.app.changes;

import jakarta.inject.Inject;
import jakarta.inject.Provider;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.groupdyn.app.apply.ModelApplier;
import org.groupdyn.app.apply.RemoteApplier;
import org.groupdyn.app.config.Keys;
import org.groupdyn.app.config.Settings;
import org.groupdyn.app.job.InputReader;
import org.groupdyn.app.job.Inputs;
import org.groupdyn.data.Counts;
import org.groupdyn.data.InputException;
import org.groupdyn.data.TimeGrid;
import org.groupdyn.findings.story.ModelLinks;
import org.groupdyn.findings.story.Story;
import org.groupdyn.ingest.tally.Events;
import org.groupdyn.model.Model;
import org.groupdyn.result.ReportRows;
import org.groupdyn.result.Words;
import org.groupdyn.spi.Monitor;

/** Reads a log and lists its changes. */
public final class ChangesJob {
    private final Settings settings;
    private final InputReader reader;
    private final Finders finders;
    private final Provider<ModelApplier> applier;
    private final Optional<RemoteApplier> remote;
    private final Monitor monitor;

    @Inject
    ChangesJob(
            Settings settings,
            InputReader reader,
            Finders finders,
            Provider<ModelApplier> applier,
            Optional<RemoteApplier> remote,
            Monitor monitor) {
        this.remote = remote;
        this.settings = settings;
        this.reader = reader;
        this.finders = finders;
        this.applier = applier;
        this.monitor = monitor;
    }

    /** The settings for a model: it looks for changes as it did before, unless told otherwise. */
    public static Settings settings(Model model, Settings given) {
        return Settings.of(model.settings()).only(Keys.FINDING).overriddenBy(given);
    }

    /** With a model, the data is read as the model's was. Labels that it lacks count too: they may be what is new. */
    public List<ReportRows.Change> run(Optional<Model> model, Inputs inputs) {
        return run(
                model,
                () -> remote.map(engine -> engine.summarize(model, inputs)).orElseGet(() -> {
                    Events events = reader.read(
                            inputs,
                            (rows, datasets) ->
                                    model.isPresent() ? rows.read(datasets, model.get(), true) : rows.read(datasets));
                    return new RemoteApplier.Log(events.counts(), settings.withReading(events.settings()));
                }));
    }

    /** The same with another way to read the log. */
    public List<ReportRows.Change> run(Optional<Model> model, Supplier<RemoteApplier.Log> reading) {
        finders.check();
        RemoteApplier.Log log = reading.get();
        Counts read = timed(log.counts());
        if (model.isEmpty()) {
            reader.tellPeriod(read.axes().time());
        }
        Counts counts = model.map(own -> read.on(own.axes().plus(read.axes()))).orElse(read);
        return rows(
                finders.story(counts, log.found().values(), model),
                model.map(own -> new ModelLinks(
                        own, applier.get().standard(own, counts).switches().toList(), counts.axes())));
    }

    private static Counts timed(Counts counts) {
        if (counts.axes().time() instanceof TimeGrid.None) {
            throw new InputException("Changes need time, and this data has none. Name its time column with --time.");
        }
        return counts;
    }

    private List<ReportRows.Change> rows(Story story, Optional<ModelLinks> links) {
        int top = settings.get(Keys.TOP);
        if (top > 0 && story.changes().size() > top) {
            monitor.note("These are the first " + Words.number(top) + " of "
                    + Words.count(story.changes().size(), "change") + ". --top 0 lists all.");
        } else if (story.search().periods() < Story.LEAST_PERIODS) {
            monitor.warn(
                    "The data has " + Words.count(story.search().periods(), "period") + ", and finding changes takes "
                            + Story.LEAST_PERIODS + " or more. Give a shorter --period, or more data.");
        } else if (story.found() == 0 && story.search().finders() > 0) {
            monitor.note("No finder found a change.");
        }
        return story.rows(top, links);
    }
}
