package org.groupdyn.ingest.tally;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import org.groupdyn.data.Counts;
import org.groupdyn.data.LabelColumn;
import org.groupdyn.ingest.ReadKeys;
import org.groupdyn.ingest.ReadingCase;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RangesTest extends ReadingCase {
    private static final int ROWS = 3000;
    private static final Map<String, Function<Random, Object>> SHAPES = Map.of(
            "cents", random -> (double) Math.round(100 * Math.exp(2 + random.nextGaussian())) / 100,
            "skewed", random -> (int) Math.exp(5 + random.nextGaussian()),
            "bell", random -> (int) (80 + 15 * random.nextGaussian()),
            "signed", random -> random.nextInt(200) - 50,
            "even", random -> random.nextInt(400),
            "hours", random -> random.nextInt(24),
            "ranked", random -> 7919 * (int) Math.pow(300, random.nextDouble()) % 1009,
            "codes", random -> 10_000 + (int) Math.exp(5 + random.nextGaussian()),
            "padded", random -> "0" + (int) Math.exp(5 + random.nextGaussian()),
            "zeros", random -> random.nextDouble() < 0.7 ? 0 : 1 + random.nextInt(500));

    private List<String> log(String name, String shape) {
        Random random = new Random(1);
        List<String> rows = Stream.generate(() -> "k" + random.nextInt(2) + ","
                        + SHAPES.getOrDefault(shape, Random::nextInt).apply(random))
                .limit(ROWS)
                .toList();
        lines("a.csv", "kind," + name + "~" + String.join("~", rows));
        return rows;
    }

    private LabelColumn second(Counts counts) {
        return counts.axes().x().columns().get(1);
    }

    private String remembered(String arguments) {
        return with(arguments, DataReader::read).settings().get(ReadKeys.RANGES);
    }

    @ParameterizedTest
    @CsvSource({
        "v, cents, true",
        "v, skewed, true",
        "v, bell, true",
        "v, signed, true",
        "unitPrice, even, true",
        "customer_age, even, true",
        "number_of_items, even, true",
        "v, even, false",
        "v, ranked, false",
        "v, codes, false",
        "v, padded, false",
        "duration, hours, false",
        "product, skewed, false",
        "price_id, skewed, false",
        "zipcode, bell, false",
        "icd_code, cents, false"
    })
    void measuresAreCutAndIdsAreNot(String name, String shape, boolean cut) {
        log(name, shape);
        int values = second(counts("@a.csv --x kind+" + name)).values().size();
        assertThat(values <= 5).isEqualTo(cut);
        assertThat(said.contains("'" + name + "' are cut")).isEqualTo(cut);
    }

    @Test
    void theRangesAreRoundAndAboutEvenInAnyOrderOfRows() {
        List<String> rows = new ArrayList<>(log("price", "cents"));
        Counts counts = counts("@a.csv --x kind+price");
        assertThat(second(counts).values().names())
                .containsExactly("under 3", "3 to under 5", "5 to under 10", "10 to under 20", "20 or more");
        long middle = rows.stream()
                .mapToDouble(row -> Double.parseDouble(row.substring(3)))
                .filter(price -> price >= 5 && price < 10)
                .count();
        assertThat(second(counts).totals(counts.xTotals())[2]).isEqualTo((double) middle);

        Collections.sort(rows);
        lines("a.csv", "kind,price~" + String.join("~", rows));
        assertThat(remembered("@a.csv --x kind+price")).isEqualTo("price=3,5,10,20");
    }

    @Test
    void aVeryCommonValueHasARangeOfItsOwn() {
        log("delay", "zeros");
        assertThat(remembered("@a.csv --x kind+delay")).matches("delay=1(,\\d+0){3}");
    }

    @Test
    void oneColumnASideIsCutOnlyOnRequest() {
        log("price", "cents");
        assertThat(counts("@a.csv --x kind --y price").axes().y().size()).isGreaterThan(1000);
        assertThat(remembered("@a.csv --x kind --y price")).isEmpty();
        assertThat(counts("@a.csv --x kind --y price --ranges Price").axes().y().size())
                .isEqualTo(5);
    }

    @Test
    void cuttingCanBeTurnedOff() {
        log("price", "cents");
        assertThat(remembered("@a.csv --x kind+price --ranges none")).isEqualTo("none");
        assertThat(second(counts("@a.csv --x kind+price --ranges price=none"))
                        .values()
                        .size())
                .isGreaterThan(1000);
    }

    @Test
    void givenCutsTakeUnitsWordsAndGaps() {
        lines("a.csv", "kind;a+b~k;-3~k;2,5 €~k;1.200~k;free~k;NA~k;");
        assertThat(second(counts("@a.csv --x kind+a+b --ranges a+b=1000,2.5"))
                        .values()
                        .names())
                .containsExactly("under 2.5", "2.5 to under 1000", "1000 or more", "(empty)", "free");
    }

    @Test
    void wrongRequestsAreRefused() {
        lines("a.csv", "kind,price,other~k,1,2~j,2,3");
        refuses("@a.csv --x kind+price --ranges other", "'other'", "kind, price");
        refuses("@a.csv --x kind+price --ranges price=1;2", "price=5,20");
        refuses("@a.csv --x kind+price --ranges kind", "two different numbers");
        refuses("@a.csv --x price --y other --symmetric --ranges price", "Leave out --ranges");
    }
}
