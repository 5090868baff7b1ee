package org.groupdyn.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.groupdyn.report.Results.HOSTILE;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.groupdyn.result.Result;
import org.groupdyn.spi.Context;
import org.groupdyn.spi.Option;
import org.groupdyn.spi.ResultWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportTest {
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

    /** An expression of {@code e} for each element that a selector finds, joined by bars. */
    private static String each(Browser browser, String selector, String expression) throws Exception {
        return browser.evaluate(
                "[...document.querySelectorAll('" + selector + "')].map(e => " + expression + ").join('|')");
    }

    private static String text(Browser browser, String selector) throws Exception {
        return each(browser, selector, "e.textContent");
    }

    /** The file that a chart's button saves. */
    private static String saved(Browser browser, String chart, String kind) throws Exception {
        browser.run(
                "URL.createObjectURL = blob => (window.saved = blob, '#'); HTMLAnchorElement.prototype.click = () => {};"
                        + " document.querySelector('[data-chart=" + chart + "] .save-" + kind + "').click()");
        return browser.evaluate("await saved.text()");
    }

    @Test
    void drawsTheValuesAnswersTheReaderAndKeepsTextAsText() throws Exception {
        try (Browser browser = open(Results.small(), 1100)) {
            tellsTheFindingsWithTheirDoubts(browser);
            listsAndFiltersTheChanges(browser);
            showsMovesAndCourses(browser);
            drawsSharesVolumeAndSources(browser);
            showsWhatMovedAtASwitch(browser);
            showsTheSources(browser);
            showsTheStates(browser);
            savesEveryChart(browser);
            browser.emulatePrint();
            assertThat(each(browser, "button, nav, input", "e.checkVisibility()"))
                    .doesNotContain("true");
            assertThat(browser.evaluate("[document.images.length, document.scripts.length]"))
                    .isEqualTo("0,3");
            assertCleanAndOffline(browser);
        }
    }

    private static void tellsTheFindingsWithTheirDoubts(Browser browser) throws Exception {
        assertThat(text(browser, ".finding"))
                .contains(
                        "1" + HOSTILE + "Counted. 70% of refits find this switch, between period 3 and period 4.",
                        "rests on the unstable state 2",
                        "to state 2 (" + HOSTILE + ")");
        assertThat(text(browser, "[data-chart=finding-1] .level")).isEqualTo("20%|90%");
        assertThat(text(browser, "#findings > p")).contains("Warning: " + HOSTILE, "In 22 refits", "1 of 2 states");
    }

    private static void type(Browser browser, String selector, String value) throws Exception {
        browser.run("const input = document.querySelector('" + selector + "'); input.value = '" + value
                + "'; input.dispatchEvent(new Event('input', {bubbles: true}))");
    }

    /** The ranks in the list, once one filter is set. They must be those on the time axis. */
    private static String filtered(Browser browser, String name, String value, String otherwise) throws Exception {
        type(browser, "[name=" + name + "]", value);
        String ranks = each(browser, ".change:not([hidden]) summary", "e.textContent[0]");
        assertThat(each(browser, ".mark", "e.textContent[1]")).isEqualTo(ranks);
        type(browser, "[name=" + name + "]", otherwise);
        return ranks;
    }

    private static void awaitChart(Browser browser, String chart) throws Exception {
        browser.run("while (!document.querySelector('[data-chart=" + chart
                + "] rect')) await new Promise(requestAnimationFrame)");
    }

    private static void listsAndFiltersTheChanges(Browser browser) throws Exception {
        assertThat(text(browser, ".change summary"))
                .isEqualTo("1. " + HOSTILE + "|2. South changed sides.|3. The volume fell.");
        assertThat(text(browser, ".mark")).endsWith("|◆2 south|▼3 volume");
        assertThat(filtered(browser, "source", "south", "Any")).isEqualTo("2");
        assertThat(filtered(browser, "column", "who", "Any")).isEqualTo("1");
        assertThat(filtered(browser, "label", "TEA", "")).isEqualTo("1");
        assertThat(filtered(browser, "kind", "volume", "Any")).isEqualTo("3");
        assertThat(filtered(browser, "from", "period 3", "The start")).isEqualTo("1|2");
        assertThat(filtered(browser, "to", "period 2", "The end")).isEqualTo("2|3");

        browser.point(".mark text", 0.5, true);
        awaitChart(browser, "change-1");
        assertThat(text(browser, "[data-chart=change-1] .level")).isEqualTo("20%|90%");
        assertThat(text(browser, ".change tbody tr:last-child"))
                .endsWith("who " + HOSTILE + " with y teaperiod 450% → 0%");
    }

    private static void showsMovesAndCourses(Browser browser) throws Exception {
        String stretches = "e.textContent.slice(0, 13)";
        assertThat(each(browser, "[data-chart=sides] .stretch", stretches))
                .isEqualTo("Group 2: </sc|Group 1: east|Group 2: </sc");
        browser.run("document.querySelectorAll('.change summary')[1].focus()");
        browser.pressEnter();
        awaitChart(browser, "change-2-sides");
        assertThat(saved(browser, "change-2-sides", "csv")).endsWith("2,south,2,3," + HOSTILE + ",east,2,1\n");

        type(browser, ".look-up input", "sout");
        assertThat(text(browser, ".look-up .card")).contains("south", "See change 2.");
        type(browser, ".look-up input", "creme");
        assertThat(text(browser, ".look-up .card"))
                .startsWith("Share of y crème")
                .contains("See change 1.");
        assertThat(saved(browser, "course", "csv")).contains("all,0,20,5,0.25\n", "all,3,10,0,0\n");
    }

    private static void drawsSharesVolumeAndSources(Browser browser) throws Exception {
        assertThat(saved(browser, "timeline-1", "csv")).contains(",3,1,ann,1,7.5\n", ",4,2," + HOSTILE + ",0.5,7.5\n");
        assertThat(each(browser, ".layer", "e.getAttribute('fill')")).isEqualTo("url(#texture-0)|url(#texture-1)");
        assertThat(text(browser, ".spell")).isEqualTo("1|2|2|1|2");
        assertThat(each(browser, ".unusual", "e.tagName")).isEqualTo("path|path");
        browser.point(".periods", 0.9, false);
        assertThat(text(browser, "#tip"))
                .isEqualTo(HOSTILE + ", period 4\nState 2 (unstable): " + HOSTILE + "\n50% sure; 10 events");
    }

    private static void showsWhatMovedAtASwitch(Browser browser) throws Exception {
        browser.point(".periods", 0.7, true);
        assertThat(text(browser, ".switch .rose")).endsWith("=crème20% → 90%");
        assertThat(text(browser, ".switch .fell")).endsWith("tea80% → 10%");
        assertThat(saved(browser, "switch-1", "csv"))
                .isEqualTo("column,label,before,after\ny,'=crème,0.2,0.9\ny,tea,0.8,0.1\n");

        browser.press("ArrowDown");
        assertThat(text(browser, ".switch")).startsWith("south, period 3").contains("the model's shares");
        browser.press("ArrowLeft");
        assertThat(text(browser, ".switch")).startsWith("south, period 2");
        browser.point(".locate", 0.5, true);
        assertThat(text(browser, ".switch")).startsWith(HOSTILE + ", period 4").contains("20 since period 1");
    }

    private static void showsTheSources(Browser browser) throws Exception {
        String share = "(e.getAttribute('width') / e.parentNode.firstChild.getAttribute('width')).toFixed(2)";
        assertThat(each(browser, "[data-chart=membership] .share", share)).isEqualTo("0.75|0.25|0.40|0.60");
        assertThat(each(browser, "[data-chart=membership] .interval", share)).isEqualTo("0.30");
        assertThat(text(browser, "[data-chart=attribute-1]")).contains("Groups by " + HOSTILE, "no clear relation");
        assertThat(text(browser, "#misfits td")).isEqualTo(HOSTILE + "|40%|30|ann → tea (20 seen, 3 expected)");
    }

    private static void showsTheStates(Browser browser) throws Exception {
        assertThat(each(browser, ".card.unstable", "e.id")).isEqualTo("state-1-2");
        browser.point(".key rect", 0.5, true);
        assertThat(each(browser, ".selected", "e.id + ' ' + (e.getBoundingClientRect().top < innerHeight)"))
                .isEqualTo("state-1-1 true");

        // The only state of group 2 has both labels alike, and the second is the rarer overall.
        browser.run("document.querySelector('[type=range]').focus()");
        browser.press("Home");
        assertThat(text(browser, "#state-2-1 .bar")).startsWith("ann");
        browser.press("End");
        assertThat(text(browser, "#state-2-1 .bar")).startsWith("</script>");

        type(browser, ".search input", "CREME");
        assertThat(text(browser, ".search .card")).startsWith("crème").contains("80%");
        assertThat(text(browser, "#forecast")).contains("70%", "25%");
    }

    private static void savesEveryChart(Browser browser) throws Exception {
        browser.run(
                "await Promise.all([...document.querySelectorAll('details:not([open])')].map(e => new Promise(done => { e.addEventListener('toggle', done); e.open = true; })))");
        assertThat(text(browser, "[data-chart=transitions-1] svg")).contains("80%15–85%20%", "lasts about 5 periods");
        assertThat(saved(browser, "timeline-1", "svg"))
                .startsWith("<svg xmlns")
                .contains("<pattern id=\"texture-1\"", "Group 1")
                .doesNotContain("<img");
        for (String chart : each(browser, "figure", "e.dataset.chart").split("\\|", -1)) {
            assertThat(saved(browser, chart, "svg")).as(chart).contains("<rect", "</g>");
            assertThat(saved(browser, chart, "csv").lines())
                    .as(chart)
                    .hasSizeGreaterThan(1)
                    .noneMatch(line -> line.contains("NaN"));
        }
    }

    @Test
    void namesEachColumnAndTellsTheStatesInOrderOfTime() throws Exception {
        try (Browser browser = open(Results.wide(), 1100)) {
            assertThat(text(browser, "h1")).contains("size, colour, shape and " + HOSTILE);
            assertThat(each(browser, ".key", "e.textContent[0]")).isEqualTo("2|1");
            assertThat(text(browser, "#state-1-2"))
                    .startsWith("State 2: " + HOSTILE + " old")
                    .contains("a spell lasts at least 3 periods");
            assertThat(each(browser, "#state-1-2 figure > svg > text", "e.textContent.slice(0, 6)"))
                    .isEqualTo("</scri|size|colour");
            browser.point(".overall", 0.5, true);
            assertThat(saved(browser, "switch-1", "csv")).endsWith(HOSTILE + ",new,0.1,0.9\n");
            assertCleanAndOffline(browser);
        }
    }

    @Test
    void aLargeResultStaysSmallAndFitsAPhone() throws Exception {
        try (Browser browser = open(Results.large(), 380)) {
            assertThat(Files.size(folder.resolve("report.html"))).isLessThan(3_000_000);
            assertThat(text(browser, "#quality"))
                    .contains(
                            "200 busiest of 2,000 sources", "of 20,000 x labels", "first 200 changes", "first 30 rows");
            assertThat(text(browser, "[data-chart=attribute-1]"))
                    .contains("Groups by region", "It accounts for", "never did as well");
            assertThat(text(browser, "[data-chart=attribute-2]")).contains("no clear relation", "0 to 499 (500)");
            assertThat(browser.evaluate("document.documentElement.scrollWidth <= innerWidth"))
                    .isEqualTo("true");
            assertCleanAndOffline(browser);
        }
    }
}
