package org.groupdyn.ingest.tally;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.groupdyn.data.InputException;
import org.groupdyn.ingest.Dataset;
import org.groupdyn.ingest.ReadKeys;
import org.groupdyn.ingest.Reading;
import org.groupdyn.ingest.Text;
import org.groupdyn.ingest.columns.EventRows;
import org.groupdyn.result.Words;

/**
 * Applies {@code --unique}. An id that stands in several files belongs to the one with the most rows of it, since an
 * export may end within an order. Among equals it belongs to the last by name, which is likely the newest. Ids are kept
 * as hashes of 64 bits.
 */
final class UniqueRows {
    private static final long NO_ID = 0;

    /** The ids that several files have, sorted, and the file of each. */
    private final long[] shared;

    private final int[] owners;
    private long repeats;

    /** Reads the ids, if the settings name a column and there are several files. */
    UniqueRows(List<Dataset> tables, Reading reading) {
        List<long[]> ids = new ArrayList<>();
        if (isOn(reading) && tables.size() > 1) {
            tables.forEach(table -> ids.add(sortedIds(table, reading)));
        }
        long[] all = ids.stream().flatMapToLong(UniqueRows::distinct).sorted().toArray();
        shared = distinct(IntStream.range(1, all.length)
                        .filter(at -> all[at] == all[at - 1])
                        .mapToLong(at -> all[at])
                        .toArray())
                .toArray();
        owners = new int[shared.length];
        int[] most = new int[shared.length];
        IntStream.range(0, ids.size())
                .boxed()
                .sorted(Comparator.comparing(file -> tables.get(file).name()))
                .forEach(file -> {
                    long[] own = ids.get(file);
                    for (int at = 0, rows = 0; at < own.length; at++) {
                        rows = at > 0 && own[at] == own[at - 1] ? rows + 1 : 1;
                        int place = Arrays.binarySearch(shared, own[at]);
                        if (place >= 0 && rows >= most[place]) {
                            most[place] = rows;
                            owners[place] = file;
                        }
                    }
                });
    }

    static boolean isOn(Reading reading) {
        return !reading.settings.get(ReadKeys.UNIQUE).matches("|none");
    }

    private static LongStream distinct(long[] sorted) {
        return IntStream.range(0, sorted.length)
                .filter(at -> at == 0 || sorted[at] != sorted[at - 1])
                .mapToLong(at -> sorted[at]);
    }

    private static long[] sortedIds(Dataset table, Reading reading) {
        LongStream.Builder ids = LongStream.builder();
        EventRows.scan(table, reading, rows -> {
            requireColumn(rows);
            while (rows.next()) {
                ids.add(id(rows));
            }
        });
        return ids.build().filter(id -> id != NO_ID).sorted().toArray();
    }

    static void requireColumn(EventRows rows) {
        if (rows.header().idColumns().isEmpty() && rows.dataset().ownColumns().isEmpty()) {
            throw new InputException("Line " + rows.header().line() + " has no column '"
                    + Words.printable(rows.reading().settings.get(ReadKeys.UNIQUE))
                    + "' for --unique. Its columns are: "
                    + Words.list(
                            rows.header().names().stream().map(Words::printable).toList(), 40)
                    + ". Name one of them, or give --unique none.");
        }
    }

    private static long id(EventRows rows) {
        long hash = 0;
        boolean missing = true;
        for (int column : rows.header().idColumns()) {
            String text = rows.cell(column);
            missing &= Text.isMissing(text);
            for (int at = 0; at < text.length(); at++) {
                hash = Hashes.mix(hash, text.charAt(at));
            }
            hash = Hashes.mix(hash, -1);
        }
        return missing ? NO_ID : hash;
    }

    /** Tells the rows of a file, by its place among the tables, that belong to another. */
    Predicate<EventRows> repeatsIn(int file) {
        return rows -> {
            int place = shared.length == 0 ? -1 : Arrays.binarySearch(shared, id(rows));
            boolean repeat = place >= 0 && owners[place] != file;
            repeats += repeat ? 1 : 0;
            return repeat;
        };
    }

    void report(Reading reading) {
        if (repeats > 0) {
            reading.monitor.note("Left out " + Words.count((double) repeats, "row") + " whose '"
                    + Words.printable(reading.settings.get(ReadKeys.UNIQUE)) + "' is in another file too.");
        }
    }
}
