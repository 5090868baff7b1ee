package org.groupdyn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.LocalDate;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.groupdyn.model.Habits;
import org.groupdyn.model.Model;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** An update counts every event once, however the exports overlap. */
class UpdateTest extends CliTest {
    private static final int DAILY = 120;
    private static final String QUICK = " --restarts 1 --model-only --writers none";

    /** Writes the days of 2024 from one up to another. Its few pairs are common, so that no cell gives a repeat away. */
    private void export(String name, int from, int to, boolean byMonth) {
        cli.write(
                name,
                "source,time,x,y\n"
                        + IntStream.range(from, to)
                                .mapToObj(day -> day(day, byMonth))
                                .collect(Collectors.joining()));
    }

    private static String day(int day, boolean byMonth) {
        SplittableRandom random = new SplittableRandom(day);
        LocalDate date = LocalDate.of(2024, 1, 1).plusDays(day);
        return IntStream.range(0, DAILY)
                .mapToObj(at -> "s" + at % 3 + "," + (byMonth ? date.withDayOfMonth(1) : date) + ",x"
                        + random.nextInt(4 + at % 3) + ",y" + random.nextInt(day % 7 < 5 ? 8 : 3) + "\n")
                .collect(Collectors.joining());
    }

    private static double events(Model model) {
        return model.basis().orElseThrow().events();
    }

    /** The model has days 0 to 70, which end on 10 March. */
    @ParameterizedTest
    @CsvSource({
        "month, false, 70, 71, 71, as new",
        "month, false, 70, 95, 95, as new",
        "month, false,  0, 71, 71, '8,400 were taken as a repeat'",
        "month, false, 60, 71, 71, '1,200 were taken as a repeat'",
        "month, false, 66, 73, 73, 480 were taken as a repeat",
        "month, false, 45, 73, 73, '3,000 were taken as a repeat'",
        "month, false, 69, 70, 70, 120 were taken as a repeat",
        "month, false, 31, 60, 70, '3,480 were taken as a repeat'",
        "month, true,  70, 71, 71, do not match",
        "month, true,  60, 71, 71, '1,200 were taken as a repeat'",
        "none,  false, 70, 71, 71, do not match",
        "none,  false, 70, 140, 140, do not match",
        "none,  false,  0, 80, 80, '8,400 were taken as a repeat'"
    })
    void newEventsAreToldFromARepeat(String period, boolean byMonth, int from, int to, int days, String said) {
        export("old.csv", 0, 70, byMonth);
        export("new.csv", from, to, byMonth);
        cli.ok("fit @old.csv --states 1 --out @fit --period " + period + QUICK);

        Cli.Outcome update = cli.ok("update @fit @new.csv --writers none --out @next");

        assertThat(events(cli.model("next"))).isCloseTo(days * DAILY, within(1e-6));
        assertThat(update.err().replaceAll("\\s+", " ")).contains(said);
    }

    @Test
    void lateEventsAreNewAndTheUserHasTheLastWord() {
        export("early.csv", 0, 40, false);
        export("late.csv", 40, 42, false);
        export("rest.csv", 42, 70, false);
        cli.ok("fit @early.csv @rest.csv --states 1 --period month --out @fit" + QUICK);

        cli.ok("update @fit @late.csv --writers none --out @next");
        cli.ok("update @next @late.csv --writers none --overlap repeat --out @again");
        cli.ok("update @next @rest.csv --writers none --overlap new --out @twice");

        assertThat(List.of("next", "again", "twice"))
                .extracting(name -> Math.round(events(cli.model(name)) / DAILY))
                .containsExactly(70L, 70L, 98L);
        assertThat(cli.model("again").settings()).doesNotContainKey("overlap");
    }

    @Test
    void aModelWithoutAFootprintTakesItsLastPeriodAsNewAndAllItsDataAsARepeat() {
        export("old.csv", 0, 70, false);
        export("new.csv", 70, 71, false);
        cli.ok("fit @old.csv --states 1 --period month --out @fit" + QUICK);
        cli.write("bare.json", cli.read("fit/model.json").replace("footprint", "unknown"));

        cli.ok("update @bare.json @new.csv --writers none --out @alone");
        cli.ok("update @bare.json @old.csv @new.csv --writers none --out @together");

        assertThat(List.of("alone", "together"))
                .extracting(name -> Math.round(events(cli.model(name))))
                .containsOnly(71L * DAILY);
    }

    @ParameterizedTest
    @CsvSource({"off, 0.01", "on, 0.05"})
    void theOldEventsHadNoneOfANewLabel(String habits, double error) {
        cli.write("old.csv", "time,x,y,count\n1,a,tea,100\n2,a,tea,100\n3,a,tea,100\n");
        cli.write("new.csv", "time,x,y,count\n4,b,tea,300\n");
        cli.ok("fit @old.csv --states 1 --out @fit --habits " + habits + QUICK);

        cli.ok("update @fit @new.csv --writers none --out @next");

        assertThat(cli.model("next").xProbability("b", 0, 0)).isCloseTo(0.5, within(error));
    }

    /** Each night's export holds the last {@code window} days. */
    @ParameterizedTest
    @CsvSource({
        "--period week --habits off --timeline own --calendar none, 1",
        "--period week --habits on, 3",
        "--period day --habits on --timeline shared --calendar weekday, 1"
    })
    void nightlyUpdatesEndWhereOneFitDoes(String kind, int window) {
        export("old.csv", 0, 24, false);
        export("all.csv", 0, 34, false);
        cli.ok("fit @old.csv --states 2 --out @nightly " + kind + QUICK);
        cli.ok("fit @all.csv --states 2 --out @whole " + kind + QUICK);

        for (int day = 25; day <= 34; day++) {
            export("night.csv", day - window, day, false);
            cli.ok("update @nightly @night.csv --writers none --out @nightly --force");
        }

        Model nightly = cli.model("nightly");
        Model whole = cli.model("whole");
        assertThat(nightly.sourceEvents()).containsExactly(whole.sourceEvents(), within(1e-6));
        assertThat(nightly.parameters().habits().map(Habits::counts))
                .usingRecursiveComparison()
                .isEqualTo(whole.parameters().habits().map(Habits::counts));
        assertThat(nightly.basis().orElseThrow().footprint().orElseThrow().sample())
                .isNotEmpty()
                .isSubsetOf(
                        whole.basis().orElseThrow().footprint().orElseThrow().sample());
        assertThat(cli.ok("score @nightly @all.csv").json("per_event"))
                .isCloseTo(cli.ok("score @whole @all.csv").json("per_event"), within(0.02));
    }
}
