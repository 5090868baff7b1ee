package org.groupdyn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.groupdyn.data.InputException;
import org.groupdyn.data.Labels;
import org.junit.jupiter.api.Test;

/** Later data and questions are read with a model's several columns and its ranges. */
class RememberedColumnsTest extends ReadingCase {
    private void fit(String options) {
        lines(
                "first.csv",
                "time,who,item,price~"
                        + IntStream.range(0, 100)
                                .mapToObj(n -> (1 + n % 2) + ",ann," + (n % 3 == 0 ? "tea" : "jam") + "," + n)
                                .collect(Collectors.joining("~")));
        read("@first.csv " + options);
    }

    private List<String> prices(String model) {
        return cli.model(model).axes().y().columns().get(1).values().names();
    }

    @Test
    void anUpdateIsCutAlikeUnderAnotherNameAndBeyondTheFirstSpan() {
        fit("--x who --y item+price");
        lines("later.csv", "cost,item,who,time~-7,tea,ann,3~1e6,jam,ann,3");
        lines("last.csv", "cost,item,who,time~0.5,tea,ann,4");

        cli.ok("update @fit @later.csv --y item+cost --out @next");
        cli.ok("update @next @last.csv --out @last");

        assertThat(prices("fit")).hasSize(5).isEqualTo(prices("last"));
    }

    @Test
    void aLoneColumnIsCutAlikeUnderAnotherName() {
        fit("--x who --y price --ranges price=50");
        lines("later.csv", "cost,who,time~500,ann,3");

        cli.ok("update @fit @later.csv --y cost --out @next");

        assertThat(cli.model("next").axes().y().names()).containsExactlyInAnyOrder("under 50", "50 or more");
        assertThat(cli.model("next").settings()).containsEntry("ranges", "cost=50");
    }

    @Test
    void aConfigMayListTheColumnsAndAFitsOwnGivesTheSameCuts() {
        lines("own.toml", "x = 'who'~y = ['item', 'price']");
        fit("--config @own.toml");

        cli.ok("fit --config @fit/config.toml --out @again");

        assertThat(prices("again")).hasSize(5).isEqualTo(prices("fit"));
    }

    @Test
    void questionsHaveTheColumnsOfTheData() {
        fit("--x who --y item+price --ranges price=50");
        lines("pairs.csv", "price,item,who,time~70,tea,ann,3");
        lines("sides.csv", "price,item,time~7,,3~7,jam,3");

        assertThat(cli.ok("predict @fit @first.csv @pairs.csv").rows())
                .extracting(row -> row.get("y"))
                .containsExactly("tea + 50 or more");
        assertThat(cli.ok("recommend @fit @first.csv --queries @sides.csv --find x")
                        .rows())
                .extracting(row -> row.get("y"))
                .containsExactly("(empty) + under 50", "jam + under 50");
    }

    @Test
    void otherColumnsOrCutsThanTheModelsAreRefused() {
        fit("--x who --y item+price --ranges price=50");

        cli.refuses("score @fit @first.csv --y item", "the 2 columns 'item+price'", "one column");
        cli.refuses("score @fit @first.csv --y price+item", "in their order");
        cli.refuses("score @fit @first.csv --ranges price=none", "cuts 'price' at 50");
    }

    @Test
    void aModelOfEventsInMemoryFindsItsColumnsInAFile() {
        List<Event> events = List.of(
                Event.of("all", 1, "ann", Event.label("tea", "")),
                Event.of("all", 2, "ann", Event.label("a + b", "web")));
        GroupDyn groupDyn = GroupDyn.defaults().set("states", 1);
        groupDyn.save(
                groupDyn.fit(Data.of(events, List.of("x"), List.of("item", "way"))),
                cli.folder().resolve("fit"));
        lines("later.csv", "way,item,x,time~web,a + b,ann,3");

        Labels y = cli.model("fit").axes().y();
        assertThat(y.columnNames()).containsExactly("item", "way");
        assertThat(y.columns().get(1).values().names()).containsExactly("(empty)", "web");
        assertThat(cli.ok("score @fit @later.csv").json("events")).isEqualTo(1);
        assertThatThrownBy(() -> groupDyn.fit(Data.of(events, List.of("a", "b"), List.of("y"))))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("'ann'");
    }
}
