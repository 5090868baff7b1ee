package org.groupdyn.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.groupdyn.data.Axes;
import org.groupdyn.data.Labels;
import org.groupdyn.data.TimeGrid;
import org.groupdyn.model.Basis;
import org.groupdyn.model.Chain;
import org.groupdyn.model.Matrix;
import org.groupdyn.model.Model;
import org.groupdyn.model.Order;
import org.groupdyn.model.Parameters;
import org.groupdyn.model.Vectors;
import org.groupdyn.result.Result;
import org.groupdyn.result.Rows;
import org.groupdyn.result.Table;
import org.groupdyn.simulation.Simulation;
import org.groupdyn.spi.Context;
import org.groupdyn.spi.Option;
import org.groupdyn.spi.ResultWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportTest {
    private static final String HOSTILE = "</script><img src=x onerror=alert(1)>{{data}}";

    @TempDir
    Path folder;

    private Path write(Result result) throws IOException {
        ResultWriter writer = new Report().create(new Context() {
            @Override
            public <V> V option(Option<V> option) {
                return option.defaultValue();
            }

            @Override
            public <C> C collaborator(Class<C> type) {
                throw new UnsupportedOperationException();
            }

            @Override
            public <P> P plugin(Class<P> type, String id) {
                throw new UnsupportedOperationException();
            }
        });
        try (Writer out = Files.newBufferedWriter(folder.resolve("report.html"))) {
            writer.content().write(result, out);
        }
        return folder.resolve("report.html");
    }

    /** Without a browser the test is skipped, unless {@code -Dbrowser.required} is given. */
    private Browser open(Result result, int width) throws Exception {
        Optional<Path> program = Browser.find();
        if (program.isEmpty()) {
            assertThat(System.getProperty("browser.required"))
                    .as("Chromium is required, but not found")
                    .isNull();
            System.err.println(
                    "Skipping the report's browser test: Chromium is not on the PATH, and CHROMIUM is not set.");
        }
        assumeTrue(program.isPresent());
        return new Browser(program.get(), write(result), width);
    }

    /** The first source is in state 1 of group 1 for three periods, and then in state 2 with probability 0.5. */
    private static Result small() {
        Axes axes = new Axes(
                Labels.of(List.of(HOSTILE, "south")),
                Labels.of(List.of("ann", HOSTILE)),
                Labels.of(List.of("tea", "crème")),
                TimeGrid.UNIT,
                false);
        Matrix states = Matrix.ofColumns(new double[] {0.9, 0.1}, new double[] {0.2, 0.8}, new double[] {0.5, 0.5});
        Parameters parameters = new Parameters(
                Matrix.ofRows(new double[] {0.75, 0.25}, new double[] {0.4, 0.6}),
                List.of(Chain.sticky(2, 0.8), Chain.sticky(1, 1)),
                states,
                states);
        Basis basis =
                new Basis(1, 8, 1, false, new double[] {30, 10}, new double[] {16, 10, 14}, new double[] {3, 1, 4});
        return new Result(
                        new Model(
                                axes,
                                parameters,
                                Map.of("source", HOSTILE, "x", "who"),
                                Map.of(),
                                Optional.of(basis),
                                Optional.empty()),
                        Map.of("source", HOSTILE))
                .with(
                        Table.STATES,
                        IntStream.rangeClosed(1, 4)
                                .boxed()
                                .flatMap(t -> Stream.of(
                                        new Rows.State(HOSTILE, "" + t, 1, t < 4 ? 1 : 2, t < 4 ? 1 : 0.5),
                                        new Rows.State(HOSTILE, "" + t, 2, 1, 1)))
                                .toList())
                .with(
                        Table.VOLUMES,
                        Stream.of("1", "3", "4")
                                .map(time -> new Rows.Volume(HOSTILE, time, 10))
                                .toList())
                .with(
                        Table.TRACE,
                        List.of(new Rows.Iteration(1, -100, -99, 0.2, 1), new Rows.Iteration(2, -90, -89, 0.1, 1)))
                .with(
                        Table.ANOMALIES,
                        List.of(new Rows.Anomaly(
                                HOSTILE, "4", 5, 1e-7, true, 9, 10, HOSTILE + " -> tea (9 seen, 1 expected)")))
                .with(
                        Table.FORECAST,
                        List.of(
                                new Rows.Forecast(HOSTILE, "5", "state", 1, 1, null, null, 0.3),
                                new Rows.Forecast(HOSTILE, "5", "state", 1, 2, null, null, 0.7),
                                new Rows.Forecast(HOSTILE, "5", "pair", null, null, HOSTILE, "tea", 0.25)))
                .with(Table.MESSAGES, List.of(new Rows.Message("warning", HOSTILE)));
    }

    private static void assertCleanAndOffline(Browser browser) {
        for (String noise : List.of(
                "Runtime.exceptionThrown",
                "Runtime.consoleAPICalled",
                "Log.entryAdded",
                "Page.javascriptDialogOpening")) {
            assertThat(browser.events(noise)).isEmpty();
        }
        assertThat(browser.events("Network.requestWillBeSent").stream()
                        .filter(event -> !event.contains("\"url\":\"data:")))
                .hasSize(1);
    }

    @Test
    void drawsTheValuesAnswersThePointerAndKeepsTextAsText() throws Exception {
        try (Browser browser = open(small(), 1100)) {
            String all = "[...document.querySelectorAll('%s')].map(e => %s)";
            assertThat(browser.evaluate(all.formatted(
                            "[data-chart=membership] .share",
                            "(e.getAttribute('width') / e.previousSibling.getAttribute('width')).toFixed(2)")))
                    .isEqualTo("0.75,0.25,0.40,0.60");
            assertThat(browser.evaluate(all.formatted(
                            "[data-chart=timeline-1] rect[opacity]",
                            "[e.getAttribute('fill'), e.getAttribute('height'), e.getAttribute('opacity')].join(' ')")))
                    .isEqualTo("#0072B2 18 1,#0072B2 18 0.22,#0072B2 18 1,#E69F00 9 1");
            assertThat(browser.evaluate("document.querySelector('[data-chart=transitions-1] svg').textContent"))
                    .contains("80%20%", "lasts about 5 periods");

            browser.point("[data-chart=timeline-1] .periods", 0.9, false);
            assertThat(browser.evaluate("document.getElementById('tip').textContent"))
                    .startsWith(HOSTILE + ", 4\nState 2")
                    .endsWith("50% sure; 10 events");
            browser.point("[data-chart=timeline-1] .periods", 0.9, true);
            assertThat(browser.evaluate(
                            all.formatted(".selected", "e.id + ' ' + (e.getBoundingClientRect().top < innerHeight)")))
                    .isEqualTo("state-1-2 true");

            assertThat(
                            browser.evaluate(
                                    "(i => { i.value = 'CREME'; i.dispatchEvent(new Event('input')); return i.nextSibling.textContent; })(document.querySelector('input'))"))
                    .startsWith("crème")
                    .contains("80%");
            assertThat(browser.evaluate("document.getElementById('forecast').textContent"))
                    .contains("70%", HOSTILE + " → tea25%");
            assertThat(
                            browser.evaluate(
                                    "document.querySelector('.warning').textContent + document.images.length + document.scripts.length"))
                    .isEqualTo("Warning: " + HOSTILE + "03");
            assertThat(
                            browser.evaluate(
                                    "(() => { let saved; URL.createObjectURL = blob => { saved = blob; return '#'; }; HTMLAnchorElement.prototype.click = () => {};"
                                            + " document.querySelector('figcaption button').click(); return saved.type + ' ' + (saved.size > 500); })()"))
                    .isEqualTo("image/svg+xml true");
            assertCleanAndOffline(browser);
        }
    }

    private static Result large() {
        RandomGenerator random = new SplittableRandom(1);
        Axes axes = Simulation.axes(2000, 100_000, 100_000);
        Parameters parameters = Simulation.plant(axes, Order.uniform(3, 5), 1, 0.8, random, random);
        Basis basis = new Basis(
                1, 60, 1, false, Vectors.of(2000, i -> 3000 - i), Vectors.of(15, r -> 1), Vectors.of(15, r -> 1));
        return new Result(
                        new Model(axes, parameters, Map.of(), Map.of(), Optional.of(basis), Optional.empty()), Map.of())
                .with(
                        Table.STATES,
                        IntStream.range(0, 2000 * 180)
                                .mapToObj(n -> new Rows.State(
                                        axes.sources().get(n / 180),
                                        "" + (1 + n / 3 % 60),
                                        1 + n % 3,
                                        1 + random.nextInt(5),
                                        0.9))
                                .toList());
    }

    @Test
    void aLargeResultStaysSmallAndFitsAPhone() throws Exception {
        Result large = large();
        assertThat(Files.size(write(large))).isLessThan(5_000_000);
        try (Browser browser = open(large, 380)) {
            assertThat(browser.evaluate("document.getElementById('findings').textContent"))
                    .contains("200 busiest of 2,000 sources", "of 100,000 x labels");
            assertThat(browser.evaluate("document.documentElement.scrollWidth <= innerWidth"))
                    .isEqualTo("true");
            assertCleanAndOffline(browser);
        }
    }
}
