package org.groupdyn.findings.story;

import static org.groupdyn.spi.Change.Part.ANY;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.stream.Collectors;
import org.groupdyn.data.Axes;
import org.groupdyn.result.Words;
import org.groupdyn.spi.Change.Label;
import org.groupdyn.spi.Change.Part;
import org.groupdyn.text.Vocabulary;

/** A log's sources, labels, periods and levels as they stand in sentences. */
public record Phrases(Axes axes, Vocabulary vocabulary) {
    private static final int NAMED = 3;

    /** The first few of some things, and how many more there are. */
    static String few(List<String> items) {
        return items.size() <= NAMED + 1 ? Words.joined(items, "and") : Words.list(items, NAMED);
    }

    /** Such as "Harbour and Hill"; bare numbers get their column's name. */
    public String sources(List<Integer> sources) {
        List<String> names = sources.stream()
                .map(source -> quoted(axes.sources().get(source)))
                .toList();
        return (Words.hasLetters(names.get(0)) ? "" : Words.printable(vocabulary.column("source")) + " ") + few(names);
    }

    /** The opening of a sentence, such as "in Harbour, "; empty for all sources. */
    public String among(List<Integer> sources) {
        return sources.contains(ANY) ? "" : "in " + sources(sources) + ", ";
    }

    /** Such as "product tea", or "origin JFK with dest BOS". */
    public String labels(Part part) {
        return labels(part, true);
    }

    /** The same; the column of a single label may go without saying. */
    String labels(Part part, boolean withColumn) {
        return part.labels().stream()
                .map(label -> label(label, withColumn || part.labels().size() > 1))
                .collect(Collectors.joining(" with "));
    }

    /** A label that already starts with its column's name does not get it twice. */
    private String label(Label label, boolean withColumn) {
        String column = column(label);
        String name = label.name(axes);
        return (withColumn && !name.startsWith(column + " ") ? Words.printable(column) + " " : "") + quoted(name);
    }

    /** Some values of one column, such as "tea and cake"; bare numbers get their column's name. */
    public String values(List<Label> labels) {
        List<String> names =
                labels.stream().map(label -> quoted(label.name(axes))).toList();
        return (Words.hasLetters(names.get(0)) ? "" : Words.printable(column(labels.get(0))) + " ") + few(names);
    }

    /** The name of a label's column. */
    public String column(Label label) {
        return vocabulary.column(axes, label.column());
    }

    /** Whether two parts have their labels in the same columns. */
    static boolean sameColumns(Part one, Part other) {
        return one.labels().stream()
                .map(Label::column)
                .toList()
                .equals(other.labels().stream().map(Label::column).toList());
    }

    static String quoted(String label) {
        return label.contains(",") ? '"' + Words.printable(label) + '"' : Words.printable(label);
    }

    public String time(long period) {
        return vocabulary.time(axes.time().label(period));
    }

    public String during(long period) {
        return vocabulary.during(axes.time().label(period));
    }

    /** Such as "a week" or "an hour". */
    public String perPeriod() {
        return (vocabulary.period().equals("hour") ? "an " : "a ") + vocabulary.period();
    }

    /** A share with two digits, or with as many as tell it from another. */
    public static String percent(double share, double other) {
        return number(100 * share, 100 * other) + "%";
    }

    /** The same for any number. */
    public static String number(double value, double other) {
        if (value == 0 || !Double.isFinite(value)) {
            return "0";
        }
        double gap = Math.abs(value - other);
        int decimals = Math.max(0, 1 - (int) Math.floor(Math.log10(Math.abs(value))));
        decimals = gap > 0 ? Math.max(decimals, (int) Math.ceil(Math.log10(2 / gap))) : decimals;
        return Vocabulary.digits(BigDecimal.valueOf(value)
                .setScale(decimals, RoundingMode.HALF_UP)
                .stripTrailingZeros());
    }
}
