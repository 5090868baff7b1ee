package org.groupdyn.ingest.inspect;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.groupdyn.ingest.ReadingCase;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InspectionTest extends ReadingCase {
    private static final LocalDate FIRST = LocalDate.of(2024, 1, 1);
    private static final LocalDateTime MIDNIGHT = FIRST.atStartOfDay();

    private final Random random = new Random(1);

    private static String table(String header, int rows, IntFunction<List<Object>> row) {
        return header + "\n"
                + IntStream.range(0, rows)
                        .mapToObj(n ->
                                row.apply(n).stream().map(String::valueOf).collect(Collectors.joining(",", "", "\n")))
                        .collect(Collectors.joining());
    }

    private String inspect(String header, int rows, IntFunction<List<Object>> row) {
        write("d.csv", table(header, rows, row));
        return inspect("@d.csv");
    }

    private String any(String prefix, int values) {
        return prefix + random.nextInt(values);
    }

    @Test
    void everyColumnThatComesBackIsTakenAndTheOthersHaveReasons() {
        String shown = inspect(
                "basket,date,month,shop_id,shop,customer,age_group,item,way,price,currency,note,shipped", 3000, n -> {
                    LocalDate day = FIRST.plusDays(n / 30);
                    int shop = random.nextInt(4);
                    int customer = random.nextInt(50);
                    return List.of(
                            "b" + n / 3,
                            day,
                            day.getMonthValue(),
                            100 + shop,
                            "s" + shop,
                            "c" + customer,
                            "g" + customer % 3,
                            any("i", 20),
                            n % 7 == 0 ? "" : any("w", 3),
                            random.nextInt(9000) / 100.0,
                            "EUR",
                            any("please ring twice at the door ", 5000),
                            day.plusDays(2));
                });

        assertThat(shown)
                .contains("--source shop --time date --x customer+age_group --y item+way+price --out")
                .contains("basket: an id", "month: a part of the time", "shop_id: a copy of 'shop'")
                .contains("currency: a constant", "note: free text", "shipped: another time")
                .contains("3,000 events");
    }

    @Test
    void aRollCallsNumberIsLeftOutAndItsVoteIsNot() {
        assertThat(inspect(
                        "rcid,date,state,vote",
                        4000,
                        n -> List.of(n / 40, FIRST.plusDays(n / 80), "s" + n % 40, any("v", 3))))
                .contains("--x state --y vote --out", "rcid: an id");
    }

    @Test
    void twoEndsAreThePairAndNotTheSource() {
        assertThat(inspect(
                        "date,cup,home_team,away_team",
                        900,
                        n -> List.of(FIRST.plusDays(n / 9), any("c", 30), any("t", 9), any("t", 9))))
                .contains("d.csv --time date --x home_team --y cup+away_team --out");
    }

    @Test
    void aLoneMeasureIsCutOnRequest() {
        assertThat(inspect(
                        "date,user,latency",
                        900,
                        n -> List.of(FIRST.plusDays(n / 9), any("u", 9), random.nextDouble())))
                .contains("--x user --y latency --ranges latency --out");
    }

    @ParameterizedTest
    @CsvSource({"total_points, 0, true", "quantity, 0, true", "quantity, -1, false", "stars, 0, false"})
    void aCountIsKnownByItsNameUnlessItIsNegative(String name, int least, boolean counts) {
        String shown = inspect(
                "year,from,to," + name,
                900,
                n -> List.of(1970 + n / 18, any("f", 5), any("t", 5), least + random.nextInt(12)));
        assertThat(shown).contains(counts ? "--y to --count " + name : "--y to+" + name);
    }

    @Test
    void theOnlyNumberOfASummedTableIsItsCount() {
        assertThat(inspect(
                        "year,from,to,passengers",
                        1250,
                        n -> List.of(1970 + n / 25, "f" + n / 5 % 5, "t" + n % 5, random.nextInt(12))))
                .contains("--y to --count passengers");
    }

    @ParameterizedTest
    @CsvSource({"3000, 5, --period hour", "3000, 110, --period day", "3000, 48, --y b --out", "200, 75, --y b --out"})
    void aPeriodIsGivenWhereTheDefaultHasTooFewAndTheRowsAllowMore(int rows, long minutes, String expected) {
        assertThat(inspect("time,a,b", rows, n -> List.of(MIDNIGHT.plusMinutes(n * minutes), any("a", 5), any("b", 5))))
                .contains(expected);
    }

    @Test
    void numericTimesAreGatheredIntoPeriods() {
        assertThat(inspect("time,a,b", 2000, n -> List.of(n * 997 + n % 2, any("a", 5), any("b", 5))))
                .contains("--period 10000 ", "Periods: 200 ");
    }

    @Test
    void aPackedFileIsSampledToItsEnd() throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(table(
                            "time,a,b",
                            4000,
                            n -> List.of(FIRST.plusDays(n / 40), any("a", 5), any("b", 5) + " ".repeat(2000)))
                    .getBytes(UTF_8));
        }
        write("d.csv.gz", packed.toByteArray());

        assertThat(inspect("@d.csv.gz")).contains("lines from all over", "from 2024-01-01 to 2024-04-09");
    }
}
