package org.groupdyn.io.write;

import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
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
 * The factors in the Tensor Toolbox's text form, with modes x, y and source, in the order of the model's labels. A
 * source's entry is its membership times the state's share of its group, so each source's slice sums to 1.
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
        out.write("ktensor\n3\n" + parameters.x().rows() + " " + parameters.y().rows() + " " + sources.rows() + "\n"
                + shares.length + "\n");
        writeRow(Vectors.of(shares.length, r -> 1), out);
        for (Matrix factor : List.of(parameters.x(), parameters.y(), sources)) {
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
