package org.groupdyn.ingest.tally;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.groupdyn.data.Axes;
import org.groupdyn.data.Counts;
import org.groupdyn.ingest.ReadingCase;
import org.groupdyn.ingest.columns.Header;
import org.junit.jupiter.api.Test;

class SeveralColumnsTest extends ReadingCase {
    @Test
    void onlyTheCombinationsThatOccurAreLabels() {
        lines("a.csv", "who,age,item,way~ann,old,tea,web~bob,old,tea,shop~ann,old,tea,web~bob,young,jam,web");
        Counts counts = counts("@a.csv --x who+age --y Item+way");
        Axes axes = counts.axes();
        assertThat(axes.x().columnNames()).containsExactly("who", "age");
        assertThat(axes.y().columnNames()).containsExactly("item", "way");
        assertThat(axes.x().names()).containsExactly("ann + old", "bob + old", "bob + young");
        assertThat(axes.y().names()).containsExactly("jam + web", "tea + shop", "tea + web");
        assertThat(counts.yTotals()).containsExactly(1, 1, 2);
    }

    @Test
    void anEmptyCellIsAValueOnlyAmongSeveralColumns() {
        lines("a.csv", "who,item,way~ann,tea,~ann,,~,jam,web");
        assertThat(read("@a.csv --x who --y item+way")).endsWith("2 [ann] [(empty) + (empty), tea + (empty)]");
    }

    @Test
    void aNameMayHavePlusSigns() {
        lines("a.csv", "a,b,a+b,c++,d~1,2,3,4,5");
        assertThat(read("@a.csv --x a+b --y c+++d")).endsWith("[3] [4 + 5]");
        assertThat(read("@a.csv --x b+a --y d+a+b+c++")).endsWith("[2 + 1] [5 + 3 + 4]");
    }

    @Test
    void valuesWithPlusSignsStayApart() {
        lines("a.csv", "a,b~p + q,r~p,q + r");
        assertThat(counts("@a.csv --x a+b").axes().x().columns().get(0).values().names())
                .containsExactly("p", "p + q");
    }

    @Test
    void filesMayOrderAndNameTheirColumnsDifferently() {
        lines("a.csv", "item,way~tea,web");
        lines("b.csv", "channel,item~web,tea~shop,jam");
        assertThat(read("@a.csv @b.csv --x item+way|item+channel")).endsWith("3 [jam + shop, tea + web] [event]");
        refuses("@a.csv @b.csv --x item+way|channel", "b.csv", "one column", "'item+way'");
    }

    @Test
    void minCountGoesByEachColumnsValues() {
        lines("a.csv", "item,way~tea,web~tea,shop~jam,web~jam,shop~oil,web");
        assertThat(read("@a.csv --x item+way --min-count 2"))
                .endsWith("4 [jam + shop, jam + web, tea + shop, tea + web] [event]");
    }

    @Test
    void spellingsAreCheckedAndMergedInEachColumn() {
        lines("a.csv", "item,way~Tea,web~tea,shop~tea,shop");
        counts("@a.csv --x item+way");
        assertThat(said).contains("The column 'item' has labels", "'Tea' beside 'tea'");
        assertThat(read("@a.csv --x item+way --merge-labels")).endsWith("[tea + shop, tea + web] [event]");
    }

    @Test
    void aTotalInAnyColumnMarksTheRow() {
        lines("a.csv", "item,way,n~tea,web,2~tea,Total,2");
        assertThat(read("@a.csv --x item+way --count n --totals drop")).endsWith("2 [tea + web] [event]");
    }

    @Test
    void everyColumnOfXIsFilledDown() {
        lines("a.csv", "who,age,item,way~ann,old,tea,web~,,jam,");
        assertThat(read("@a.csv --x who+age --y item+way --fill-down"))
                .endsWith("[ann + old] [jam + (empty), tea + web]");
    }

    @Test
    void theOtherSideMayBeAListOfColumns() {
        lines("a.csv", "who,age,item,item~ann,old,tea,jam");
        assertThat(read("@a.csv --x who+age --y item")).endsWith("2 [ann + old] [jam, tea]");
        refuses("@a.csv --x who --y item+age", "two columns named 'item'");
    }

    @Test
    void aTensorMayHaveMoreModes() {
        lines("a.tns", "1 1 1 2 3 4~1 2 2 2 1 1");
        assertThat(read("@a.tns")).isEqualTo("1,1,4 1,2,1 [1, 2] [2 + 1, 2 + 3]");
        Axes axes = counts("@a.tns --set tns.modes=x,time,y,-,x").axes();
        assertThat(axes.x().columnNames()).containsExactly("x1", "x2");
        assertThat(axes.x().names()).containsExactly("1 + 1", "1 + 3");
        refuses("@a.tns --set tns.modes=x,y,y", "5 modes");
    }

    @Test
    void numberedColumnsAreTakenOnlyWhereAColumnIsNeeded() {
        lines("a.csv", "x,y2,y1~a,b,c");
        assertThat(read("@a.csv")).endsWith("[a] [c + b]");
        assertThat(read("@a.csv --x x")).endsWith("[a] [event]");
    }

    @Test
    void columnsThatCannotBeCombinedAreRefused() {
        lines("a.csv", "a,b,c~1,p,3~2,q,3~2,r,3");
        refuses("@a.csv --x a+b --y c --symmetric", "--symmetric", "one column");
        refuses("@a.csv --members a+b", "--members takes one column");
        refuses("@a.csv --x a+b+A", "twice");
        refuses("@a.csv --x a+d+b", "no column 'd' for --x");
        refuses("@a.csv --x a --source b+c", "--source takes one column");
        refuses("@a.csv --x c --y a+b --max-combinations 2", "--y", "Drop 'b'", "--max-combinations");
    }

    @Test
    void tooManyColumnsAreRefused() {
        String names = IntStream.rangeClosed(0, Header.MOST_COLUMNS)
                .mapToObj(c -> "c" + c)
                .collect(Collectors.joining(","));
        lines("a.csv", names + "~" + names.replace('c', 'v'));
        refuses("@a.csv --x " + names.replace(',', '+'), "at most 20", "'c20'");
    }
}
