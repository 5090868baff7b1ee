package org.groupdyn.ingest.tally;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.groupdyn.data.InputException;
import org.groupdyn.data.Side;
import org.groupdyn.data.TimeGrid;
import org.groupdyn.ingest.Dataset;
import org.groupdyn.ingest.ReadKeys;
import org.groupdyn.ingest.ReadSettings;
import org.groupdyn.ingest.Reading;
import org.groupdyn.ingest.columns.BadRow;
import org.groupdyn.ingest.columns.EventRows;
import org.groupdyn.ingest.columns.Header;
import org.groupdyn.ingest.columns.MemberSplitter;
import org.groupdyn.ingest.columns.Role;
import org.groupdyn.ingest.columns.TableSample;
import org.groupdyn.ingest.columns.TimeColumns;
import org.groupdyn.ingest.time.PeriodParser;
import org.groupdyn.result.Words;
import org.groupdyn.spi.Questions.Question;

/** Reads rows that have a source, a time and one side of a pair. It reads them as events with one label. */
final class QuestionReader {
    private record Numbered(int source, long period, int label) {}

    private final Reading remembered;
    private final TimeGrid grid;
    private final Role side;
    private final boolean byMembers;
    /** Whether the given side is the y of events that have none. */
    private final boolean unlabelled;

    QuestionReader(Reading remembered, TimeGrid grid, Side given) {
        this.remembered = remembered;
        this.grid = grid;
        this.side = given == Side.X ? Role.X : Role.Y;
        this.byMembers = remembered.settings.has(ReadKeys.MEMBERS);
        this.unlabelled = remembered.settings.get(side.key).equals(Header.NONE) && side == Role.Y;
    }

    List<Question> read(Dataset table) {
        Reading reading = TimeColumns.settle(List.of(table), withColumnsOf(table));
        PeriodParser clock = PeriodParser.survey(List.of(table), reading, Optional.of(grid));
        Role role = table.ownColumns().isPresent() ? side : Role.X;
        List<String> columns =
                LabelColumns.side(EventRows.header(table, reading).names(role), side, reading);
        LabelColumns given =
                side == Role.X ? new LabelColumns(columns, List.of()) : new LabelColumns(List.of(), columns);
        Tally names = new Tally(given.with(RangeSurvey.ofModel(remembered)), false, reading);
        List<Numbered> asked = new ArrayList<>();
        EventRows.scan(table, reading, rows -> {
            try {
                while (rows.next()) {
                    add(rows, role, clock, names, asked);
                }
            } catch (BadRow bad) {
                throw new InputException(bad.fault + " Mend it, or remove the query.", bad);
            }
        });
        names.chooseSpellings();
        return asked.stream()
                .map(one -> new Question(
                        names.sources.name(one.source),
                        one.period,
                        labels(names).name(one.label)))
                .toList();
    }

    private LabelIndex labels(Tally names) {
        return side == Role.X ? names.x : names.y;
    }

    private void add(EventRows rows, Role role, PeriodParser clock, Tally names, List<Numbered> asked) {
        int source = rows.has(Role.SOURCE)
                ? names.sources.number(rows.raw(Role.SOURCE), rows, Role.SOURCE)
                : names.sources.constant(remembered.stored.onlySource());
        String time = clock.isStatic() ? "1" : rows.time();
        List<Integer> given = given(rows, role, labels(names))
                .filter(label -> label != LabelIndex.EMPTY)
                .toList();
        if (source == LabelIndex.EMPTY || time.isEmpty() || given.isEmpty()) {
            throw rows.error(
                    source == LabelIndex.EMPTY ? Role.SOURCE : time.isEmpty() ? Role.TIME : role,
                    "is empty. Each query needs its source, time and label; fill the cell or remove the row.");
        }
        long period = clock.period(rows, time);
        given.forEach(label -> asked.add(new Numbered(source, period, label)));
    }

    private Stream<Integer> given(EventRows rows, Role role, LabelIndex labels) {
        if (byMembers) {
            return new MemberSplitter(remembered.settings.get(ReadKeys.SEPARATOR))
                    .split(rows.raw(role)).stream().map(cell -> labels.number(cell, rows, role));
        }
        return Stream.of(unlabelled ? labels.constant(RowParser.ONLY_Y) : labels.number(rows, role));
    }

    /** A model of files without a header may be asked by a file with one. */
    private Reading withColumnsOf(Dataset table) {
        ReadSettings settings = remembered.settings;
        Reading own = withOneLabel(settings);
        Reading standard = withOneLabel(settings.without(ReadKeys.ROLES).without(List.of(ReadKeys.NO_HEADER)));
        if (settings.get(ReadKeys.NO_HEADER) && QueryReader.hasColumns(table, standard)) {
            return standard;
        } else if (!QueryReader.hasColumns(table, own)) {
            EventRows.explaining(table, () -> {
                TableSample.of(table, own, 1).map(TableSample::header).ifPresent(header -> refuseMissing(header, own));
                return own;
            });
        }
        return own;
    }

    /** Where no label is given, any column will do in its place. */
    private Reading withOneLabel(ReadSettings settings) {
        String label = settings.find(side.key).orElse(side.key.name());
        String column = unlabelled
                ? Stream.of(ReadKeys.TIME, ReadKeys.SOURCE)
                        .map(key -> settings.find(key).orElse(key.name()))
                        .filter(name -> !name.equals(Header.NONE))
                        .reduce((time, source) -> source + "|" + time.split("\\+", -1)[0])
                        .orElse(label)
                : settings.find(ReadKeys.MEMBERS)
                        .map(name -> name + "|" + label)
                        .orElse(label);
        return remembered.with(settings.without(List.of(ReadKeys.MEMBERS))
                .with(ReadKeys.X, column)
                .with(ReadKeys.Y, Header.NONE));
    }

    private static void refuseMissing(Header header, Reading reading) {
        List<String> missing = header.missing().stream()
                .map(role -> "'" + reading.settings.get(role.key).replace("|", "' or '") + "'")
                .toList();
        if (!missing.isEmpty()) {
            throw new InputException(
                    "Line " + header.line() + " has no column " + String.join(" and no ", missing)
                            + ". Its columns are: "
                            + Words.list(
                                    header.names().stream()
                                            .map(Words::printable)
                                            .toList(),
                                    40)
                            + ". Queries need the source, the time and the given label, named as in the data; --find says which label is sought.");
        }
    }
}
