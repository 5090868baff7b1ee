package org.groupdyn.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.groupdyn.spi.Context;
import org.groupdyn.spi.Option;
import org.groupdyn.spi.Plugin;
import org.groupdyn.spi.ResultWriter;

/** One HTML file that works offline. The page's own scripts draw it from the data that stands in it as JSON. */
public final class Report extends Plugin<ResultWriter> {
    private static final Option<Integer> SOURCES =
            Option.integer("max-sources", 200, 1, 100_000, "With more sources than this, only the busiest are shown.");
    private static final Option<Integer> LABELS =
            Option.integer("max-labels", 5000, 10, 1_000_000, "The most labels of each column that can be searched.");

    private static final List<String> SCRIPTS = List.of(
            "common.js",
            "figure.js",
            "findings.js",
            "changes.js",
            "moves.js",
            "lookup.js",
            "timeline.js",
            "switches.js",
            "sources.js",
            "states.js",
            "labels.js",
            "outlook.js",
            "quality.js",
            "main.js");

    public Report() {
        super(
                SPI_VERSION,
                ResultWriter.class,
                "report",
                "report.html: the findings with charts, in one file that works offline.",
                SOURCES,
                LABELS);
    }

    @Override
    public ResultWriter create(Context context) {
        int sources = context.option(SOURCES);
        int labels = context.option(LABELS);
        return ResultWriter.of(
                "report.html", (result, out) -> write(new PageData(result, sources, labels).toJson(), out));
    }

    private static void write(String json, Writer out) throws IOException {
        String library = "/*\n" + resource("d3/LICENSE") + "*/\n" + resource("d3/d3.min.js");
        StringBuilder script = new StringBuilder("\"use strict\";\n");
        for (String name : SCRIPTS) {
            script.append(resource(name));
        }
        Map<String, String> parts = Map.of(
                "hashes",
                hash(library) + " " + hash(script.toString()),
                "style",
                resource("report.css"),
                "data",
                json,
                "library",
                library,
                "script",
                script.toString());
        // One pass, so that nothing in a part is taken for a slot.
        String[] pieces = resource("page.html").split("\\{\\{|}}", -1);
        for (int at = 0; at < pieces.length; at++) {
            out.write(at % 2 == 0 ? pieces[at] : requireNonNull(parts.get(pieces[at])));
        }
    }

    private static String resource(String name) throws IOException {
        try (InputStream in = requireNonNull(Report.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), UTF_8).replace("\r\n", "\n");
        }
    }

    /** The page's policy lets only these scripts run, and lets nothing be fetched. */
    private static String hash(String script) {
        try {
            return "'sha256-"
                    + Base64.getEncoder()
                            .encodeToString(MessageDigest.getInstance("SHA-256").digest(script.getBytes(UTF_8)))
                    + "'";
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }
}
