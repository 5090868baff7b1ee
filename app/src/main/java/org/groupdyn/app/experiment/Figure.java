package org.groupdyn.app.experiment;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** A plot of means with error bars of two standard errors, as SVG. */
final class Figure {
    /** Okabe and Ito's colours, which colour-blind readers can tell apart. */
    private static final List<String> COLOURS =
            List.of("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000");

    private static final List<String> DASHES = List.of("none", "2 4", "8 4", "8 3 2 3");
    private static final int WIDTH = 680;
    private static final int LEFT = 76;
    private static final int RIGHT = 650;
    private static final int TOP = 44;
    private static final int BOTTOM = 320;

    private record Mark(String x, double y, double error) {}

    /** Maps values to pixels. */
    private record Scale(double low, double high, boolean log, double from, double to) {
        double at(double value) {
            double share =
                    log ? Math.log(Math.max(value, low) / low) / Math.log(high / low) : (value - low) / (high - low);
            return from + (high > low ? share : 0.5) * (to - from);
        }

        /** Round values: 1, 2 and 5 times a power of ten, or multiples of one such. */
        List<Double> ticks() {
            List<Double> round = IntStream.range(-60, 60)
                    .mapToObj(k -> new int[] {1, 2, 5}[Math.floorMod(k, 3)] * Math.pow(10, Math.floorDiv(k, 3)))
                    .toList();
            if (log) {
                List<Double> inside = round.stream()
                        .filter(value -> value >= low && value <= high)
                        .toList();
                return inside.size() > 9
                        ? inside.stream()
                                .filter(value -> Math.abs(Math.IEEEremainder(Math.log10(value), 1)) < 1e-6)
                                .toList()
                        : inside;
            }
            double step = round.stream()
                    .filter(value -> value * 7 >= high - low)
                    .findFirst()
                    .orElse(1.0);
            return LongStream.rangeClosed((long) Math.ceil(low / step), (long) Math.floor(high / step))
                    .limit(10)
                    .mapToObj(k -> k * step)
                    .toList();
        }
    }

    private final Plan plan;
    private final Plan.Plot plot;
    /** By the other axes' settings, then by measure. */
    private final Map<String, Map<String, List<Mark>>> lines = new LinkedHashMap<>();

    private final StringBuilder svg = new StringBuilder();

    Figure(Plan plan, Plan.Plot plot, List<ExperimentTables.Mean> means) {
        this.plan = plan;
        this.plot = plot;
        int along = plan.axes().indexOf(plot.x());
        for (ExperimentTables.Mean mean : means) {
            if (plot.y().contains(mean.measure()) && Double.isFinite(mean.mean() + mean.error())) {
                List<String> at = mean.point().coordinates();
                String others = IntStream.range(0, at.size())
                        .filter(a -> a != along)
                        .mapToObj(a -> plan.axes().get(a).equals("variant")
                                ? at.get(a)
                                : plan.axes().get(a) + " = " + at.get(a))
                        .collect(Collectors.joining(", "));
                lines.computeIfAbsent(others, any -> new LinkedHashMap<>())
                        .computeIfAbsent(mean.measure(), any -> new ArrayList<>())
                        .add(new Mark(at.get(along), mean.mean(), mean.error()));
            }
        }
        if (plot.relative()) {
            lines.values()
                    .forEach(byMeasure -> byMeasure.replaceAll((measure, marks) -> {
                        double first = marks.get(0).y == 0 ? 1 : marks.get(0).y;
                        return marks.stream()
                                .map(mark -> new Mark(mark.x, mark.y / first, mark.error / Math.abs(first)))
                                .toList();
                    }));
        }
    }

    String svg() {
        List<Mark> marks = lines.values().stream()
                .flatMap(byMeasure -> byMeasure.values().stream())
                .flatMap(List::stream)
                .toList();
        List<String> places = marks.stream().map(Mark::x).distinct().toList();
        boolean numeric = places.stream().allMatch(place -> place.matches("-?\\d+(\\.\\d+)?(e-?\\d+)?"));
        ToDoubleFunction<String> value = place -> numeric ? Double.parseDouble(place) : places.indexOf(place);
        DoubleSummaryStatistics xs = places.stream().mapToDouble(value).summaryStatistics();
        int inset = numeric ? 16 : (RIGHT - LEFT) / (2 * places.size());
        Scale x = new Scale(
                xs.getMin(), xs.getMax(), numeric && plot.logX() && xs.getMin() > 0, LEFT + inset, RIGHT - inset);
        Scale y = vertical(marks);
        int legendRows = (lines.values().stream().mapToInt(Map::size).sum() + 1) / 2;
        add(
                "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 %1$d %2$d' width='%1$d' height='%2$d' font-family='sans-serif' font-size='13'>",
                WIDTH, BOTTOM + 62 + 20 * legendRows);
        add(
                "<rect width='100%%' height='100%%' fill='white'/><text x='%d' y='24' font-size='15' font-weight='bold'>%s</text>",
                LEFT, escape(plot.title().isEmpty() ? plan.title() : plot.title()));
        for (double tick : y.ticks()) {
            add(
                    "<path d='M%d %.1fH%d' stroke='#e3e3e3'/><text x='%d' y='%.1f' text-anchor='end'>%s</text>",
                    LEFT,
                    y.at(tick),
                    RIGHT,
                    LEFT - 6,
                    y.at(tick) + 4,
                    new BigDecimal(tick)
                            .round(new MathContext(6))
                            .stripTrailingZeros()
                            .toPlainString());
        }
        places.forEach(place -> add(
                "<text x='%.1f' y='%d' text-anchor='middle'>%s</text>",
                x.at(value.applyAsDouble(place)), BOTTOM + 18, escape(place)));
        add(
                "<path d='M%d %dV%dH%d' fill='none' stroke='#444'/><text x='%d' y='%d' text-anchor='middle'>%s</text>",
                LEFT, TOP, BOTTOM, RIGHT, (LEFT + RIGHT) / 2, BOTTOM + 38, escape(plot.x()));
        add(
                "<text transform='translate(15 %d) rotate(-90)' text-anchor='middle'>%s</text>",
                (TOP + BOTTOM) / 2, escape(String.join(", ", plot.y()) + (plot.relative() ? " (relative)" : "")));
        int drawn = 0;
        int colour = 0;
        for (Map.Entry<String, Map<String, List<Mark>>> series : lines.entrySet()) {
            double nudge = numeric ? 0 : 12 * (colour - (lines.size() - 1) / 2.0);
            for (Map.Entry<String, List<Mark>> line : series.getValue().entrySet()) {
                String label = Stream.of(series.getKey(), plot.y().size() > 1 ? line.getKey() : "")
                        .filter(part -> !part.isEmpty())
                        .collect(Collectors.joining(": "));
                add("<g stroke='%1$s' fill='%1$s' stroke-width='1.6'>", COLOURS.get(colour % COLOURS.size()));
                draw(
                        line.getValue(),
                        mark -> nudge + x.at(value.applyAsDouble(mark.x)),
                        y,
                        numeric,
                        DASHES.get(plot.y().indexOf(line.getKey()) % DASHES.size()),
                        label,
                        drawn++);
                add("</g>");
            }
            colour++;
        }
        add("</svg>");
        return svg.toString();
    }

    private Scale vertical(List<Mark> marks) {
        double low = marks.stream()
                .mapToDouble(mark -> mark.y - 2 * mark.error)
                .min()
                .orElse(0);
        double high = marks.stream()
                .mapToDouble(mark -> mark.y + 2 * mark.error)
                .max()
                .orElse(1);
        double least = marks.stream().mapToDouble(Mark::y).min().orElse(0);
        if (plot.logY() && least > 0) {
            return new Scale(Math.max(low, least / 3) / 1.3, high * 1.3, true, BOTTOM, TOP);
        }
        double margin = high > low ? (high - low) / 20 : 0.5;
        return new Scale(least >= 0 ? 0 : low - margin, high + margin, false, BOTTOM, TOP);
    }

    private void draw(
            List<Mark> marks,
            ToDoubleFunction<Mark> x,
            Scale y,
            boolean joined,
            String dashes,
            String label,
            int place) {
        if (joined) {
            add(
                    "<polyline fill='none' stroke-dasharray='%s' points='%s'/>",
                    dashes,
                    marks.stream()
                            .map(mark -> String.format(Locale.ROOT, "%.1f,%.1f", x.applyAsDouble(mark), y.at(mark.y)))
                            .collect(Collectors.joining(" ")));
        }
        for (Mark mark : marks) {
            add(
                    "<path d='M%1$.1f %2$.1fV%3$.1fm-4 0h8M%1$.1f %2$.1fm-4 0h8'/><circle cx='%1$.1f' cy='%4$.1f' r='2.5'><title>%5$.5g</title></circle>",
                    x.applyAsDouble(mark),
                    Math.min(BOTTOM, y.at(mark.y - 2 * mark.error)),
                    y.at(mark.y + 2 * mark.error),
                    y.at(mark.y),
                    mark.y);
        }
        if (!label.isEmpty()) {
            int left = LEFT + place % 2 * (RIGHT - LEFT) / 2;
            int top = BOTTOM + 62 + 20 * (place / 2);
            add(
                    "<path d='M%d %dh26' stroke-dasharray='%s'/><text x='%d' y='%d' stroke='none' fill='#222'>%s</text>",
                    left, top - 4, dashes, left + 32, top, escape(label));
        }
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation is not on the module path.
    private void add(String format, Object... values) {
        svg.append(String.format(Locale.ROOT, format, values)).append('\n');
    }

    private static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replaceAll("\\p{Cc}", " ");
    }
}
