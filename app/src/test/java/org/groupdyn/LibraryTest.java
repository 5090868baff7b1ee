package org.groupdyn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.StringWriter;
import java.time.LocalDate;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.groupdyn.data.InputException;
import org.groupdyn.model.Model;
import org.groupdyn.result.Csv;
import org.groupdyn.result.DecodeMethod;
import org.groupdyn.result.Result;
import org.groupdyn.result.Rows;
import org.groupdyn.result.Table;
import org.groupdyn.spi.Monitor;
import org.junit.jupiter.api.Test;

/** The Java entry point gives what the command line does. */
class LibraryTest extends CliTest {
    @Test
    void theLibraryFitsEventsInMemoryAsItDoesAFile() {
        simulate("");
        List<Event> events = Cli.rows(cli.read("sim/events.csv")).stream()
                .map(row -> new Event(
                        row.get("source"),
                        row.get("time"),
                        row.get("x"),
                        row.get("y"),
                        Double.parseDouble(row.get("count"))))
                .toList();
        GroupDyn groupDyn = GroupDyn.defaults().set("states", "2,3");

        groupDyn.save(groupDyn.fit(Data.of(events)), cli.folder().resolve("saved"));

        assertThat(cli.model("saved").parameters())
                .isEqualTo(groupDyn.fit(Data.of(cli.folder().resolve("sim/events.csv")))
                        .model()
                        .parameters());
    }

    private <R extends Record> void same(String command, Class<R> type, Stream<R> rows) throws IOException {
        StringWriter text = new StringWriter();
        Csv.write(type, rows, text);
        assertThat(text.toString()).as(command).isEqualTo(cli.ok(command).out()).contains("\n");
    }

    @Test
    void analysesMatchTheCommands() throws IOException {
        simulate("");
        cli.ok("fit @sim/events.csv --states 2,3 --restarts 1 --out @fit");
        Data data = Data.of(cli.folder().resolve("sim/events.csv"));
        Analysis analysis = GroupDyn.defaults().analyze(cli.model("fit"), data);
        String on = " @fit @sim/events.csv";
        cli.write("asked.csv", "source,time,x,y\ns2,45,x1,y2\n");

        same("decode --method viterbi" + on, Rows.State.class, analysis.decode(DecodeMethod.VITERBI));
        same("anomalies --switches" + on, Rows.Switch.class, analysis.switches());
        same("anomalies --rate 0.2" + on, Rows.Anomaly.class, analysis.anomalies(0.2));
        same("anomalies --overall --rate 0.2" + on, Rows.Anomaly.class, analysis.overallAnomalies(0.2));
        same(
                "forecast --volumes --steps 2 --level 0.8" + on,
                Rows.VolumeForecast.class,
                analysis.forecastVolumes(2, 0.8));
        same("forecast --steps 2 --top 3" + on, Rows.Forecast.class, analysis.forecast(2, 3));
        same("forecast --top 3 --given x2" + on, Rows.Forecast.class, analysis.forecast(1, 3, "x2"));
        same(
                "predict" + on + " @asked.csv",
                Rows.Prediction.class,
                analysis.predict(Data.of(List.of(Event.of("s2", 45, "x1", "y2")))).stream());
        assertThatThrownBy(() -> analysis.forecast(1, -1))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("top must be");
        assertThatThrownBy(() -> analysis.anomalies(5))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("rate must be");
    }

    @Test
    void thingsAreLookedUpByLabel() {
        simulate("");
        Data data = Data.of(cli.folder().resolve("sim/events.csv"));
        Result fit = GroupDyn.defaults()
                .set("states", "2,3")
                .set("restarts", 1)
                .set("out", cli.folder().resolve("fit"))
                .fit(data);
        Model model = fit.model();
        Analysis analysis = GroupDyn.defaults().analyze(model, data);
        cli.write("asked.csv", "source,time,x,y\ns2,45,x1,y2\n");

        assertThat(fit.counts().orElseThrow().events())
                .isEqualTo(model.basis().orElseThrow().events());
        assertThat(fit.rows(Table.SOURCES, " s3").stream()
                        .mapToDouble(Rows.Membership::probability)
                        .toArray())
                .hasSize(2)
                .isEqualTo(model.membership("s3"));
        assertThat(model.distance("s2", "s4")).isPositive().isEqualTo(model.distance(1, 3));
        assertThat(model.xProbability("x3", 1, 1))
                .isEqualTo(model.parameters()
                        .x()
                        .get(model.axes().x().indexOf("x3"), model.order().first(1) + 1));
        assertThat(model.axes().y().names().stream()
                        .mapToDouble(y -> model.yProbability(y, 0, 1))
                        .toArray())
                .isEqualTo(model.parameters().y().column(1));
        assertThat(analysis.decode(DecodeMethod.SMOOTH, "s2")).hasSize(80).isEqualTo(fit.rows(Table.STATES, "s2"));
        assertThat(analysis.forecastOf("s2", 3, 5)).isNotEmpty().isEqualTo(fit.rows(Table.FORECAST, "s2"));
        assertThat(analysis.probability("s2", "45", "x1", "y2"))
                .isEqualTo(Double.parseDouble(cli.ok("predict @fit @sim/events.csv @asked.csv")
                        .rows()
                        .get(0)
                        .get("probability")));
        assertThatThrownBy(() -> model.membership("s9"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("no source 's9'");
        assertThatThrownBy(() -> model.xProbability("x1", 0, 3)).isInstanceOf(IndexOutOfBoundsException.class);
    }

    @Test
    void configsUpdatesAndEvaluationsMatchTheCommands() throws IOException {
        simulate("");
        cli.periods("sim/events.csv", "old.csv", period -> period <= 35);
        cli.periods("sim/events.csv", "new.csv", period -> period > 35);
        GroupDyn groupDyn =
                GroupDyn.defaults().set("states", "2,2").config(cli.write("run.toml", "states = [4]\nrestarts = 1\n"));
        Data old = Data.of(cli.folder().resolve("old.csv"));
        List<String> notes = new CopyOnWriteArrayList<>();
        Monitor listener = new Monitor() {
            @Override
            public void note(String message) {
                notes.add(message);
            }
        };
        cli.ok("fit @old.csv --config @run.toml --states 2,2 --out @fit");
        cli.ok("update @fit @new.csv --out @updated");

        Result updated = groupDyn.monitor(listener)
                .update(groupDyn.fit(old).model(), Data.of(cli.folder().resolve("new.csv")));

        assertThat(updated.model().parameters()).isEqualTo(cli.model("updated").parameters());
        assertThat(notes).anyMatch(note -> note.contains("the model stands in"));
        assertThat(groupDyn.evaluate(old, 0, 2))
                .extracting(row -> row.predictor() + " " + Csv.number(row.natsPerEvent()))
                .isEqualTo(cli
                        .ok("evaluate @old.csv --config @run.toml --states 2,2 --holdout-share 0 --holdout-periods 2")
                        .rows()
                        .stream()
                        .map(row -> row.get("predictor") + " " + row.get("nats_per_event"))
                        .toList());
    }

    @Test
    void datesInMemoryFallInCalendarPeriodsAndAnyLabelIsStoredWhole() {
        String longName = "n".repeat(60_000);
        List<Event> events = IntStream.range(0, 900)
                .mapToObj(n -> Event.of(longName, LocalDate.of(2024, 1, 1).plusDays(n % 90), "x" + n % 7, "y" + n % 4))
                .toList();

        Result fit = GroupDyn.defaults()
                .set("period", "month")
                .set("states", 1)
                .set("out", cli.folder().resolve("fit"))
                .fit(Data.of(events));

        assertThat(fit.rows(Table.VOLUMES))
                .extracting(Rows.Volume::time)
                .containsExactly("2024-01-01", "2024-02-01", "2024-03-01");
        assertThat(cli.model("fit").blend().orElseThrow().ahead().bySource()).containsOnlyKeys(longName);
    }
}
