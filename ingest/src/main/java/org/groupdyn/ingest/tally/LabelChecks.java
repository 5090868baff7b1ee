package org.groupdyn.ingest.tally;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.groupdyn.data.Axes;
import org.groupdyn.data.LabelColumn;
import org.groupdyn.data.Labels;
import org.groupdyn.ingest.ReadKeys;
import org.groupdyn.ingest.ReadSettings;
import org.groupdyn.ingest.Reading;
import org.groupdyn.ingest.Text;
import org.groupdyn.ingest.columns.Totals;
import org.groupdyn.result.Words;
import org.groupdyn.settings.Key;
import org.groupdyn.spi.Monitor;

/** Warns of labels that are likely mistakes: totals among events, and one name in several spellings. */
public final class LabelChecks {
    private static final int SHOWN = 3;

    private LabelChecks() {}

    /** {@code known} are the axes of a model, whose labels count as further spellings. */
    public static void warn(Axes axes, Optional<Axes> known, ReadSettings settings, Monitor monitor) {
        Map<Key<String>, Function<Axes, Labels>> roles = new LinkedHashMap<>();
        roles.put(ReadKeys.SOURCE, Axes::sources);
        roles.put(settings.has(ReadKeys.MEMBERS) ? ReadKeys.MEMBERS : ReadKeys.X, Axes::x);
        if (!axes.symmetric()) {
            roles.put(ReadKeys.Y, Axes::y);
        }
        roles.forEach((role, axis) -> {
            List<LabelColumn> columns = axis.apply(axes).columns();
            Labels models = known.map(axis).orElse(Labels.of(List.of()));
            for (int c = 0; c < columns.size(); c++) {
                String column = quoted(
                        columns.size() > 1
                                ? columns.get(c).name()
                                : settings.find(role).orElse(role.name()));
                List<String> names = columns.get(c).values().names();
                if (settings.get(ReadKeys.TOTALS).equals(Reading.AUTO) && !role.equals(ReadKeys.MEMBERS)) {
                    warnOfTotals(column, names, settings.has(ReadKeys.COUNT), monitor);
                }
                if (!settings.get(ReadKeys.MERGE_LABELS)) {
                    warnOfLookAlikes(
                            column,
                            lookAlikes(names, LabelColumns.values(models, c).names()),
                            monitor);
                }
            }
        });
    }

    private static void warnOfTotals(String column, List<String> names, boolean hasCounts, Monitor monitor) {
        List<String> totals = names.stream()
                .filter(name -> hasCounts ? Totals.marks(name) : Totals.isWord(name))
                .map(LabelChecks::quoted)
                .toList();
        if (!totals.isEmpty()) {
            monitor.warn(
                    "The column " + column + " has " + Words.list(totals, SHOWN)
                            + ", which was read as a label. If such rows sum up others, give --totals drop; if not, --totals keep says so.");
        }
    }

    private static void warnOfLookAlikes(String column, List<String> alike, Monitor monitor) {
        if (!alike.isEmpty()) {
            monitor.warn("The column " + column
                    + " has labels that differ only by case, width, spacing or a final point: "
                    + Words.list(alike, SHOWN)
                    + ". They are kept apart; --merge-labels takes each such set as one.");
        }
    }

    /** Pairs of look-alikes, but none of two known labels: those were warned of when the model was fitted. */
    private static List<String> lookAlikes(List<String> names, List<String> known) {
        Set<String> old = Set.copyOf(known);
        List<String> fresh = names.stream().filter(name -> !old.contains(name)).toList();
        Map<String, String> first = new HashMap<>();
        if (!fresh.isEmpty()) {
            known.forEach(name -> first.putIfAbsent(Text.folded(name), name));
        }
        List<String> pairs = new ArrayList<>();
        for (String name : fresh) {
            String other = first.putIfAbsent(Text.folded(name), name);
            if (other != null) {
                pairs.add(quoted(other) + " beside " + quoted(name));
            }
        }
        return pairs;
    }

    private static String quoted(String label) {
        return "'" + Words.printable(label) + "'";
    }
}
