package org.groupdyn.app.changes;

import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.groupdyn.app.config.Keys;
import org.groupdyn.app.config.Settings;
import org.groupdyn.app.plugin.PluginException;
import org.groupdyn.app.plugin.Plugins;
import org.groupdyn.data.Axes;
import org.groupdyn.data.Counts;
import org.groupdyn.data.LabelColumn;
import org.groupdyn.data.TimeGrid;
import org.groupdyn.findings.story.Story;
import org.groupdyn.model.Model;
import org.groupdyn.spi.Change;
import org.groupdyn.spi.Finder;
import org.groupdyn.spi.Seeds;
import org.groupdyn.spi.Workers;
import org.groupdyn.text.Vocabulary;

/** Runs the chosen finders, which share the false alarms evenly. */
public final class Finders {
    private record Task(Counts counts, Optional<Model> model, double falseAlarms, long seed) implements Finder.Task {}

    /** What the finders found, before it is merged and ranked. */
    record Found(List<Change> changes, Story.Search search, Counts counts, Vocabulary vocabulary) {
        /** The story of the changes that start or end from a period on. */
        Story story(long since) {
            return Story.of(changes, search, counts, vocabulary, since);
        }
    }

    private final Settings settings;
    private final Plugins plugins;
    private final Workers workers;

    @Inject
    Finders(Settings settings, Plugins plugins, Workers workers) {
        this.settings = settings;
        this.plugins = plugins;
        this.workers = workers;
    }

    /** Refuses an unknown finder or a time that is none, before any work. */
    public void check() {
        plugins.listed(Finder.class, settings.get(Keys.FINDERS));
        settings.find(Keys.SINCE).ifPresent(Since::check);
    }

    /** The same once the periods are known. */
    public long since(TimeGrid grid) {
        return settings.find(Keys.SINCE).map(text -> Since.period(text, grid)).orElse(Long.MIN_VALUE);
    }

    /** {@code reading} holds the names of the columns. */
    public Story story(Counts counts, Map<String, String> reading, Optional<Model> model) {
        long since = since(counts.axes().time());
        return find(counts, reading, model, settings.get(Keys.FALSE_ALARMS)).story(since);
    }

    /** The finders get the model only if it numbers the log's sources and labels alike. */
    Found find(Counts counts, Map<String, String> reading, Optional<Model> given, double falseAlarms) {
        Optional<Model> model =
                given.filter(own -> own.axes().plus(counts.axes()).equals(counts.axes()));
        List<Map.Entry<String, Finder>> finders = List.copyOf(
                plugins.listed(Finder.class, settings.get(Keys.FINDERS)).entrySet());
        Story.Search search = new Story.Search(finders.size(), falseAlarms, WatchedLog.periodsOf(counts).length);
        List<Change> found = new ArrayList<>();
        if (search.periods() >= Story.LEAST_PERIODS) {
            workers.forFitsOf(counts)
                    .map(finders.size(), f -> run(finders.get(f), counts, model, search.falseAlarms() / finders.size()))
                    .forEach(found::addAll);
        }
        return new Found(found, search, counts, new Vocabulary(counts.axes().time(), reading));
    }

    private List<Change> run(
            Map.Entry<String, Finder> finder, Counts counts, Optional<Model> model, double falseAlarms) {
        long seed = Seeds.derive(settings.get(Keys.SEED), "finder " + finder.getKey());
        List<Change> changes = finder.getValue().find(new Task(counts, model, falseAlarms, seed));
        long first = counts.firstPeriod();
        long last = counts.lastPeriod();
        for (Change change : changes) {
            if (change.dates().since() < first
                    || change.dates().until() > last
                    || !change.parts().stream().allMatch(part -> isWithin(part, counts.axes()))) {
                throw new PluginException(
                        "The finder '" + finder.getKey()
                                + "' returned a period, a source or a label that the log lacks."
                                + " Tell its author, or leave it out with --finders.",
                        null);
            }
        }
        return changes;
    }

    private static boolean isWithin(Change.Part part, Axes axes) {
        int sources = axes.sources().size();
        List<LabelColumn> columns = axes.columns();
        return part.source() >= Change.Part.ANY
                && part.source() < sources
                && part.labels().stream()
                        .allMatch(label -> Math.min(label.column(), label.value()) >= 0
                                && label.column() < columns.size()
                                && label.value()
                                        < columns.get(label.column()).values().size())
                && List.of(part.peers().left(), part.peers().joined()).stream()
                        .flatMap(List::stream)
                        .allMatch(peer -> peer >= 0 && peer < sources);
    }
}
