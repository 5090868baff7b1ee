package org.groupdyn.ingest.columns;

import java.io.Serializable;
import java.math.BigDecimal;
import java.util.List;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.groupdyn.ingest.Text;

/** The ranges that a column's numbers are cut into. Each holds its lower bound, and the outer two have no end. */
public final class Ranges implements Serializable {
    private static final long serialVersionUID = 1;
    private static final Pattern UNIT = Pattern.compile("[\\p{Sc}%]");

    private final double[] cuts;
    private final String[] labels;
    private final boolean decimalComma;

    /**
     * @param cuts one or more, rising
     * @param decimalComma how to read a number such as 1,234
     */
    public Ranges(double[] cuts, boolean decimalComma) {
        this.cuts = cuts.clone();
        this.decimalComma = decimalComma;
        List<String> bounds = cuts();
        this.labels = IntStream.rangeClosed(0, cuts.length)
                .mapToObj(at -> at == 0
                        ? "under " + bounds.get(0)
                        : bounds.get(at - 1) + (at == cuts.length ? " or more" : " to under " + bounds.get(at)))
                .toArray(String[]::new);
    }

    /** The cuts in plain digits. */
    public List<String> cuts() {
        return DoubleStream.of(cuts)
                .mapToObj(cut -> BigDecimal.valueOf(cut).stripTrailingZeros().toPlainString())
                .toList();
    }

    /** The label of a clean cell: its range, or nothing for a missing number. Other text stays as it is. */
    public String label(String text) {
        OptionalDouble usual = number(text, decimalComma);
        OptionalDouble number = usual.isPresent() ? usual : number(text, !decimalComma);
        if (number.isEmpty()) {
            return Text.isMissing(text) ? "" : text;
        }
        int range = 0;
        while (range < cuts.length && number.getAsDouble() >= cuts[range]) {
            range++;
        }
        return labels[range];
    }

    /** A text's value under one convention, without any sign of a currency or of percent. */
    static OptionalDouble number(String text, boolean decimalComma) {
        return isPlain(text, decimalComma)
                ? OptionalDouble.of(Double.parseDouble(text))
                : CountParser.parse(UNIT.matcher(text).replaceAll("").strip(), decimalComma);
    }

    /** Most numbers are digits and at most one point, and need no pattern. */
    private static boolean isPlain(String text, boolean decimalComma) {
        int point = decimalComma ? -1 : text.indexOf('.', 1);
        for (int at = 0; at < text.length(); at++) {
            if (at != point && (text.charAt(at) < '0' || text.charAt(at) > '9')) {
                return false;
            }
        }
        return !text.isEmpty();
    }
}
