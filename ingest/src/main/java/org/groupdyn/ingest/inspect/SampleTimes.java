package org.groupdyn.ingest.inspect;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.groupdyn.data.Counts;
import org.groupdyn.data.InputException;
import org.groupdyn.data.Slice;
import org.groupdyn.data.TimeGrid;
import org.groupdyn.ingest.Dataset;
import org.groupdyn.ingest.InMemory;
import org.groupdyn.ingest.ReadKeys;
import org.groupdyn.ingest.ReadSettings;
import org.groupdyn.ingest.columns.Header;
import org.groupdyn.ingest.columns.Role;
import org.groupdyn.ingest.columns.TableSample;
import org.groupdyn.ingest.tally.DataReader;
import org.groupdyn.settings.Key;
import org.groupdyn.spi.Monitor;
import org.groupdyn.spi.Workers;

/** The periods of a sample's rows, and a better length for them where the default gives too few or too many. */
final class SampleTimes {
    /** A change needs some periods on each side of it. */
    private static final int ENOUGH_PERIODS = 40;

    private static final int MANY_PERIODS = 1000;
    private static final int LEAST_ROWS_A_PERIOD = 5;
    private static final List<String> LENGTHS =
            List.of("year", "quarter", "month", "week", "day", "hour", "10minute", "minute", "10second", "second");
    private static final List<Key<?>> OF_TIME = List.of(
            ReadKeys.TIME,
            ReadKeys.PERIOD,
            ReadKeys.TIME_FORMAT,
            ReadKeys.TIME_OF_DAY,
            ReadKeys.TIME_ZONE,
            ReadKeys.CENTURY_START);
    private static final String NUMBER = "the time's number";

    /** The period of each row on a grid. A row without a readable time has that of the row before it. */
    record Periods(TimeGrid grid, long[] ofRows) {
        /** Without the outermost rows, which may be mistyped. */
        double span() {
            long[] sorted = LongStream.of(ofRows).sorted().toArray();
            return (double) (sorted[sorted.length - 1 - sorted.length / 100] - sorted[sorted.length / 100] + 1);
        }

        long filled() {
            return LongStream.of(ofRows).distinct().count();
        }
    }

    private final ReadSettings settings;

    /** The distinct times, each with its number as its label. */
    private final Dataset times;

    private final int[] timeOfRow;

    SampleTimes(TableSample sample, ReadSettings given) {
        Header header = new Header(sample.header().names(), 1, given);
        Map<List<String>, Integer> numbers = new LinkedHashMap<>();
        this.timeOfRow = sample.rows().stream()
                .map(row -> header.columns(Role.TIME).stream().map(row::get).toList())
                .mapToInt(time -> numbers.computeIfAbsent(time, any -> numbers.size()))
                .toArray();
        List<List<String>> rows = new ArrayList<>(List.of(append(header.names(Role.TIME), NUMBER)));
        numbers.forEach((time, number) -> rows.add(append(time, number.toString())));
        this.times = new InMemory("the times", rows::iterator, Optional.empty(), column -> false, false);
        this.settings = given.only(OF_TIME)
                .with(ReadKeys.X, NUMBER)
                .with(ReadKeys.SKIP_BAD_ROWS, true)
                .with(ReadKeys.MAX_GAP, Integer.MAX_VALUE)
                .with(ReadKeys.MAX_PERIODS, Integer.MAX_VALUE);
    }

    private static List<String> append(List<String> cells, String last) {
        return Stream.concat(cells.stream(), Stream.of(last)).toList();
    }

    /** On the grid that a fit would lay; empty if the times cannot be read. */
    Optional<Periods> usual() {
        return read(settings);
    }

    /** On a better grid than the usual one, if there is one. */
    Optional<Periods> better(Periods usual) {
        if (usual.grid instanceof TimeGrid.Numeric numeric) {
            BigDecimal length = numeric.step()
                    .multiply(BigDecimal.valueOf(usual.span() / (5 * ENOUGH_PERIODS)))
                    .round(new MathContext(1, RoundingMode.UP));
            return usual.span() > MANY_PERIODS && usual.span() * LEAST_ROWS_A_PERIOD > timeOfRow.length
                    ? read(settings.with(ReadKeys.PERIOD, length.toPlainString()))
                    : Optional.empty();
        }
        Optional<Periods> best = Optional.empty();
        int next = LENGTHS.indexOf(usual.grid.length()) + 1;
        for (; next > 0 && next < LENGTHS.size() && best.orElse(usual).span() < ENOUGH_PERIODS; next++) {
            long filled = best.orElse(usual).filled();
            // A shorter period than the times tell apart only adds empty ones.
            Optional<Periods> shorter = read(settings.with(ReadKeys.PERIOD, LENGTHS.get(next)))
                    .filter(own ->
                            own.filled() >= 2 * filled && own.filled() * LEAST_ROWS_A_PERIOD <= timeOfRow.length);
            if (shorter.isEmpty()) {
                break;
            }
            best = shorter;
        }
        return best;
    }

    private Optional<Periods> read(ReadSettings with) {
        Counts counts;
        try {
            counts = new DataReader(with, Monitor.SILENT, new Workers(1))
                    .read(List.of(times))
                    .counts();
        } catch (InputException e) {
            // The description of the events tells what is wrong.
            return Optional.empty();
        }
        Map<Integer, Long> periods = new HashMap<>();
        for (Slice slice : counts.series().get(0).slices()) {
            IntStream.of(slice.x())
                    .forEach(x -> periods.put(Integer.valueOf(counts.axes().x().get(x)), slice.period()));
        }
        long[] ofRows = new long[timeOfRow.length];
        Arrays.setAll(
                ofRows, row -> periods.getOrDefault(timeOfRow[row], row > 0 ? ofRows[row - 1] : counts.firstPeriod()));
        return Optional.of(new Periods(counts.axes().time(), ofRows));
    }
}
