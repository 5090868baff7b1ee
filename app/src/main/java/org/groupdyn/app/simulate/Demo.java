package org.groupdyn.app.simulate;

import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.groupdyn.app.config.Settings;
import org.groupdyn.data.Axes;
import org.groupdyn.data.Labels;
import org.groupdyn.data.TimeGrid;
import org.groupdyn.model.Chain;
import org.groupdyn.model.Matrix;
import org.groupdyn.model.Parameters;
import org.groupdyn.result.Csv;
import org.groupdyn.simulation.Simulation;

/** A made-up chain of cafes, drawn from a known model, for {@code groupdyn demo}. */
public final class Demo {
    public static final String FILE = "events.csv";
    public static final String NOTICE =
            "This data is generated: a made-up chain of cafes with two kinds of custom, and one planted odd week.";

    private static final List<String> COLUMNS = List.of("cafe", "week", "guest", "order", "count");
    private static final Labels CAFES = Labels.of(List.of(
            "Airport", "Central Station", "Business Park", "Old Town", "University", "Harbour", "City Park", "Zoo"));
    private static final double[] WORKDAY_SHARE = {0.85, 0.9, 0.8, 0.45, 0.6, 0.3, 0.15, 0.1};
    private static final Labels GUESTS = Labels.of(
            List.of("commuter", "office team", "courier", "student", "family", "tourist", "pensioner", "school class"));
    private static final Labels ORDERS = Labels.of(List.of(
            "espresso",
            "croissant",
            "sandwich",
            "salad",
            "soup",
            "ice cream",
            "lemonade",
            "hot chocolate",
            "waffle",
            "tea",
            "apple pie",
            "scone"));
    /** Two states of the workday trade, then three of the leisure trade. */
    private static final double[][] WHO = {
        {30, 4, 9, 6, 1, 1, 1, 0.2},
        {6, 28, 3, 12, 1, 1, 1, 0.2},
        {1, 0.5, 0.5, 4, 22, 14, 2, 9},
        {1, 0.5, 0.5, 8, 16, 20, 3, 2},
        {1, 1, 0.5, 2, 5, 6, 28, 0.5}
    };

    private static final double[][] WHAT = {
        {30, 22, 6, 1, 1, 0.5, 1, 1, 1, 4, 1, 1},
        {7, 2, 22, 18, 14, 0.5, 3, 0.5, 0.5, 2, 1, 0.5},
        {2, 1, 3, 4, 0.5, 30, 20, 0.5, 4, 1, 1, 0.5},
        {3, 1, 1, 0.5, 8, 0.5, 0.5, 26, 20, 4, 4, 1},
        {4, 2, 2, 1, 2, 1, 1, 2, 1, 24, 16, 14}
    };
    private static final int WEEKS = 78;
    private static final int ODD_CAFE = 5;
    private static final int ODD_WEEK = 40;

    private final String csv;

    public Demo() {
        TimeGrid weeks = new TimeGrid.Calendar(
                TimeGrid.Unit.WEEK,
                1,
                TimeGrid.Unit.WEEK.index(LocalDate.of(2024, 1, 1).atStartOfDay()) - 1);
        Axes axes = new Axes(CAFES, GUESTS, ORDERS, weeks, false);
        Parameters truth = new Parameters(
                Matrix.of(CAFES.size(), 2, (i, j) -> j == 0 ? WORKDAY_SHARE[i] : 1 - WORKDAY_SHARE[i]),
                List.of(Chain.sticky(2, 0.9), Chain.sticky(3, 0.88)),
                Matrix.ofColumns(WHO).normalizeColumns(),
                Matrix.ofColumns(WHAT).normalizeColumns());
        StringWriter text = new StringWriter();
        try {
            SimulationFiles.events(
                    Simulation.draw(axes, truth, WEEKS, 150, true, new SplittableRandom(7))
                            .counts(),
                    COLUMNS,
                    text);
            Csv.writeRow(List.of(CAFES.get(ODD_CAFE), weeks.label(ODD_WEEK), "school class", "soup", 35), text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        this.csv = text.toString();
    }

    public String csv() {
        return csv;
    }

    /** The settings that name its columns. */
    public static Settings columns() {
        return Settings.of(Map.of(
                "source",
                COLUMNS.get(0),
                "time",
                COLUMNS.get(1),
                "x",
                COLUMNS.get(2),
                "y",
                COLUMNS.get(3),
                "period",
                "week"));
    }
}
