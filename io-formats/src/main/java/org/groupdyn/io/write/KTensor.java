package org.groupdyn.io.write;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.groupdyn.data.Axes;
import org.groupdyn.model.Factors;
import org.groupdyn.model.Matrix;
import org.groupdyn.model.Order;
import org.groupdyn.model.Parameters;
import org.groupdyn.model.Vectors;
import org.groupdyn.result.Csv;
import org.groupdyn.result.Result;
import org.groupdyn.spi.Context;
import org.groupdyn.spi.Plugin;
import org.groupdyn.spi.ResultWriter;

/**
 * The factors in the Tensor Toolbox's text form, with a mode for each column of x and of y and one for the source, in the order
 * of their values. A source's entry is its membership times the state's share of its group, so each source's slice sums to 1.
 */
public final class KTensor extends Plugin<ResultWriter> {
    public KTensor() {
        super(
                SPI_VERSION,
                ResultWriter.class,
                "ktensor",
                "factors.ktensor: the factors, for import_data of the Tensor Toolbox and pyttb.");
    }

    @Override
    public ResultWriter create(Context context) {
        return ResultWriter.of("factors.ktensor", KTensor::write);
    }

    private static void write(Result result, Writer out) throws IOException {
        Parameters parameters = result.model().parameters();
        Order order = parameters.order();
        double[] shares = result.model().stateShares();
        double[] withinGroup = IntStream.range(0, order.groups())
                .mapToObj(j -> Vectors.normalized(Arrays.copyOfRange(shares, order.first(j), order.end(j))))
                .flatMapToDouble(Arrays::stream)
                .toArray();
        Matrix sources = Matrix.of(
                parameters.membership().rows(),
                shares.length,
                (i, r) -> parameters.membership().get(i, order.groupOf(r)) * withinGroup[r]);
        Axes axes = result.model().axes();
        List<Matrix> modes =
                new ArrayList<>(Factors.of(axes.x(), parameters.x()).byColumn());
        modes.addAll(Factors.of(axes.y(), parameters.y()).byColumn());
        modes.add(sources);
        String sizes = modes.stream().map(mode -> Integer.toString(mode.rows())).collect(Collectors.joining(" "));
        out.write("ktensor\n" + modes.size() + "\n" + sizes + "\n" + shares.length + "\n");
        writeRow(Vectors.of(shares.length, r -> 1), out);
        for (Matrix factor : modes) {
            out.write("matrix\n2\n" + factor.rows() + " " + factor.columns() + "\n");
            for (int row = 0; row < factor.rows(); row++) {
                writeRow(factor.row(row), out);
            }
        }
    }

    private static void writeRow(double[] values, Writer out) throws IOException {
        for (int at = 0; at < values.length; at++) {
            out.write(Csv.number(values[at]));
            out.write(at + 1 < values.length ? ' ' : '\n');
        }
    }
}
