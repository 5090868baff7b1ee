package org.groupdyn.findings.explain;

import static org.groupdyn.spi.Change.Part.ANY;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.groupdyn.data.Axes;
import org.groupdyn.data.CellTable;
import org.groupdyn.data.Slice;
import org.groupdyn.findings.series.Columns;
import org.groupdyn.findings.story.ModelLinks;
import org.groupdyn.findings.story.Story;
import org.groupdyn.result.ReportRows;
import org.groupdyn.spi.Change;
import org.jspecify.annotations.Nullable;

/** The sources and members that changed sides, with whom they left and whom they joined. */
final class Moves {
    private static final int PARTNERS = 3;

    /** A member's share of a partner, less what it was before. */
    private record Shift(Change.Label partner, double gain) {}

    private final Story story;
    private final ModelLinks links;
    private final Axes axes;

    private Moves(Story story, ModelLinks links) {
        this.story = story;
        this.links = links;
        this.axes = story.counts().axes();
    }

    /** Of the changes that are listed. With 0, all are. */
    static List<ReportRows.Move> of(Story story, ModelLinks links, int top) {
        Moves moves = new Moves(story, links);
        List<ReportRows.Move> rows = new ArrayList<>();
        for (int rank = 1; rank <= story.changes().size() && (top == 0 || rank <= top); rank++) {
            Change change = story.changes().get(rank - 1);
            if (change.kind().equals(Change.MOVE)) {
                rows.addAll(moves.ofSources(rank, change));
            } else if (change.kind().equals(Change.PAIRING)) {
                rows.addAll(moves.ofMembers(rank, change));
            }
        }
        return rows;
    }

    private List<ReportRows.Move> ofSources(int rank, Change change) {
        return change.parts().stream()
                .filter(part -> part.source() != ANY && Double.isNaN(part.before()))
                .map(part -> {
                    Change.Dates dates = part.dates().orElse(change.dates());
                    Optional<ModelLinks.Groups> groups = links.groupsOf(part.peers());
                    return new ReportRows.Move(
                            rank,
                            axes.sources().get(part.source()),
                            null,
                            null,
                            axes.time().label(dates.start()),
                            end(dates),
                            dates.isSpell(),
                            sources(part.peers().left()),
                            sources(part.peers().joined()),
                            groups.map(own -> own.left() + 1).orElse(null),
                            groups.map(own -> own.joined() + 1).orElse(null));
                })
                .toList();
    }

    private @Nullable String sources(List<Integer> peers) {
        return peers.isEmpty() ? null : story.phrases().sources(peers);
    }

    private @Nullable String end(Change.Dates dates) {
        return dates.end().isPresent() ? axes.time().label(dates.end().getAsLong()) : null;
    }

    private List<ReportRows.Move> ofMembers(int rank, Change change) {
        Change.Dates dates = change.dates();
        List<Change.Label> members = change.parts().stream()
                .filter(part -> part.labels().size() == 1 && Double.isNaN(part.before()))
                .map(part -> part.labels().get(0))
                .toList();
        Map<Integer, List<Shift>> shifts = members.isEmpty() ? Map.of() : shifts(members, dates);
        return members.stream()
                .map(member -> {
                    List<Shift> own = shifts.getOrDefault(member.value(), List.of());
                    return new ReportRows.Move(
                            rank,
                            null,
                            story.phrases().column(member),
                            member.name(axes),
                            axes.time().label(dates.start()),
                            end(dates),
                            dates.isSpell(),
                            partners(own, -1),
                            partners(own, 1),
                            null,
                            null);
                })
                .toList();
    }

    /** By member's value, how its shares of the partners moved, in the column where they moved most. */
    private Map<Integer, List<Shift>> shifts(List<Change.Label> members, Change.Dates dates) {
        Columns columns = new Columns(story.counts());
        int own = members.get(0).column();
        boolean[] wanted = new boolean[columns.size(own)];
        members.stream().filter(member -> member.column() == own).forEach(member -> wanted[member.value()] = true);
        return columns.distinct().stream()
                .filter(column -> column != own)
                .map(column -> shifts(columns, own, wanted, column, dates))
                .max(Comparator.comparingDouble(shifts -> shifts.values().stream()
                        .flatMap(List::stream)
                        .mapToDouble(shift -> shift.gain * shift.gain)
                        .sum()))
                .orElse(Map.of());
    }

    private Map<Integer, List<Shift>> shifts(
            Columns columns, int own, boolean[] wanted, int other, Change.Dates dates) {
        List<CellTable> pairs = List.of(new CellTable(), new CellTable());
        double[][] events = new double[2][wanted.length];
        for (Slice slice : story.counts().slices()) {
            if (dates.isBefore(slice.period()) || dates.isAfter(slice.period())) {
                int side = dates.isAfter(slice.period()) ? 1 : 0;
                int[] members = columns.values(own, slice);
                int[] partners = columns.values(other, slice);
                for (int cell = 0; cell < members.length; cell++) {
                    if (wanted[members[cell]]) {
                        pairs.get(side).add(members[cell], partners[cell], slice.counts()[cell]);
                        events[side][members[cell]] += slice.counts()[cell];
                    }
                }
            }
        }
        CellTable gains = new CellTable();
        pairs.get(0).forEach((member, partner, count) -> gains.add(member, partner, -count / events[0][member]));
        pairs.get(1).forEach((member, partner, count) -> gains.add(member, partner, count / events[1][member]));
        Map<Integer, List<Shift>> shifts = new HashMap<>();
        gains.forEach((member, partner, gain) -> shifts.computeIfAbsent(member, any -> new ArrayList<>())
                .add(new Shift(new Change.Label(other, partner), gain)));
        return shifts;
    }

    /** Those that a member gained most, or with a negative sign lost most. */
    private @Nullable String partners(List<Shift> shifts, int sign) {
        List<Change.Label> partners = shifts.stream()
                .filter(shift -> sign * shift.gain > 0)
                .sorted(Comparator.comparingDouble(shift -> -sign * shift.gain))
                .limit(PARTNERS)
                .map(Shift::partner)
                .toList();
        return partners.isEmpty() ? null : story.phrases().values(partners);
    }
}
