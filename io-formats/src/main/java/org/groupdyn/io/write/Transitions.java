package org.groupdyn.io.write;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.groupdyn.model.Chain;
import org.groupdyn.model.Matrix;
import org.groupdyn.result.NamedCsv;
import org.groupdyn.spi.Context;
import org.groupdyn.spi.Plugin;
import org.groupdyn.spi.ResultWriter;

/** The transition matrices as tidy CSV. */
public final class Transitions extends Plugin<ResultWriter> {
    public Transitions() {
        super(
                SPI_VERSION,
                ResultWriter.class,
                "transitions",
                "transitions.csv: each group's probability of going from one state to another.");
    }

    @Override
    public ResultWriter create(Context context) {
        return ResultWriter.of("transitions.csv", (result, out) -> {
            NamedCsv table = new NamedCsv(List.of("group", "from", "to", "probability"), result.model(), out);
            List<Chain> chains = result.model().parameters().chains();
            for (int j = 0; j < chains.size(); j++) {
                write(j, chains.get(j).transition(), List.of(), table);
            }
        });
    }

    /** A row for each two states of a group, which ends with some further cells. */
    static void write(int group, Matrix transition, List<String> further, NamedCsv table) throws IOException {
        for (int from = 0; from < transition.rows(); from++) {
            for (int to = 0; to < transition.rows(); to++) {
                table.row(Stream.concat(
                                Stream.of(group + 1, from + 1, to + 1, transition.get(from, to)), further.stream())
                        .toList());
            }
        }
    }
}
