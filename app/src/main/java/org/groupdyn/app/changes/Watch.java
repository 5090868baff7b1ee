package org.groupdyn.app.changes;

import com.google.common.base.Suppliers;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.groupdyn.app.config.Keys;
import org.groupdyn.app.config.Settings;
import org.groupdyn.app.store.History;
import org.groupdyn.app.store.History.Shift;
import org.groupdyn.data.Counts;
import org.groupdyn.data.TimeGrid;
import org.groupdyn.findings.story.Story;
import org.groupdyn.model.Model;
import org.groupdyn.result.Words;
import org.groupdyn.spi.Change;
import org.groupdyn.spi.Monitor;

/**
 * Looks for changes in a log that is looked at again and again, and says which are new.
 *
 * <p>Each look has a share of the false alarms, which is its new periods' share of the window. By Bonferroni's inequality,
 * all looks during one window together raise no more false alarms than one fit. Only a change that has not been told
 * needs to pass at that level, so one that has been told stays in the table on the terms of a fit.
 */
public final class Watch {
    /**
     * What a look shows.
     *
     * @param news those of the story's changes that no earlier job had told
     * @param history for the next update; a log without time or events has none
     */
    public record Look(Story story, Set<Change> news, Optional<History> history) {}

    private static final long ALWAYS = Long.MIN_VALUE;

    private final Settings settings;
    private final Finders finders;
    private final Monitor monitor;

    @Inject
    Watch(Settings settings, Finders finders, Monitor monitor) {
        this.settings = settings;
        this.finders = finders;
        this.monitor = monitor;
    }

    /** {@code reading} holds the names of the columns. */
    public Look look(WatchedLog log, Map<String, String> reading, Model model) {
        double falseAlarms = settings.get(Keys.FALSE_ALARMS);
        double strict = falseAlarms * log.earlier().map(old -> share(log, old)).orElse(1.0);
        Function<Counts, List<Shift>> surely =
                counts -> shifts(finders.find(counts, reading, Optional.of(model), strict));
        Counts finished = WatchedLog.finished(log.counts(), log.open());
        Finders.Found found = finders.find(finished, reading, Optional.of(model), falseAlarms);
        Story all = found.story(ALWAYS);
        List<Shifts.OfChange> changes = Shifts.of(all);

        long last = finished.lastPeriod();
        Retelling before =
                new Retelling(log.earlier().map(old -> told(old, surely)).orElse(List.of()), changes, last);
        long watchedFrom = log.earlier().map(old -> old.totals().firstPeriod()).orElse(ALWAYS);
        Supplier<Retelling> sure = Suppliers.memoize(() -> new Retelling(surely.apply(finished), changes, last));

        Set<Change> news = new HashSet<>();
        Set<Change> unsure = new HashSet<>();
        List<Shift> told = new ArrayList<>(before.lost().toList());
        for (Shifts.OfChange one : changes) {
            if (one.lead().end() < watchedFrom || before.isTold(one) || before.replacesTold(one.lead())) {
                before.toldWith(one).forEach(told::add);
            } else if (strict >= falseAlarms || sure.get().isTold(one)) {
                one.all().forEach(told::add);
                news.add(one.change());
            } else if (one.earlier().stream().anyMatch(before::isTold)) {
                // The start of this spell has been told, and its end will be news once it is sure.
                told.addAll(one.earlier());
            } else {
                unsure.add(one.change());
            }
        }
        long since = finders.since(log.counts().axes().time());
        return new Look(
                without(since == ALWAYS ? all : found.story(since), unsure),
                news,
                history(log, told.stream().distinct().toList()));
    }

    private static List<Shift> shifts(Finders.Found found) {
        return Shifts.of(found.story(ALWAYS)).stream()
                .flatMap(Shifts.OfChange::all)
                .toList();
    }

    private static Story without(Story story, Set<Change> left) {
        List<Change> changes = story.changes().stream()
                .filter(change -> !left.contains(change))
                .toList();
        return new Story(story.counts(), story.phrases(), story.search(), changes, story.found() - left.size());
    }

    /** A look that adds only to the last period pays for one period. */
    private static double share(WatchedLog log, History earlier) {
        long last = earlier.totals().lastPeriod();
        long added = Arrays.stream(WatchedLog.periodsOf(log.counts()))
                .filter(period -> period > last)
                .count();
        return Math.max(1.0, (double) added) / log.window();
    }

    /** What the totals show only because they were cut to size counts as told. */
    private static List<Shift> told(History earlier, Function<Counts, List<Shift>> finding) {
        List<Shift> told = new ArrayList<>(earlier.told());
        if (!earlier.searched()) {
            told.addAll(finding.apply(WatchedLog.finished(earlier.totals(), earlier.open())));
        }
        return told;
    }

    private Optional<History> history(WatchedLog log, List<Shift> told) {
        Counts counts = log.counts();
        if (counts.cells() == 0 || counts.axes().time() instanceof TimeGrid.None) {
            return Optional.empty();
        }
        History history = log.history(told, settings.get(Keys.HISTORY_CELLS));
        if (!history.searched()) {
            monitor.note("The totals for the next update were cut to the last "
                    + Words.count(WatchedLog.periodsOf(history.totals()).length, "period")
                    + (history.coarse() ? ", with the rarest sources or labels summed into one" : "")
                    + ". To keep more, raise --" + Keys.HISTORY_CELLS.name() + ".");
        }
        return Optional.of(history);
    }
}
