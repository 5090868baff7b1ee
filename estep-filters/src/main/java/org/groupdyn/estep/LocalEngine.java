package org.groupdyn.estep;

import java.util.List;
import java.util.Set;
import org.groupdyn.data.Counts;
import org.groupdyn.data.Series;
import org.groupdyn.model.Parameters;
import org.groupdyn.model.Vectors;
import org.groupdyn.spi.Accumulator;
import org.groupdyn.spi.Capability;
import org.groupdyn.spi.Context;
import org.groupdyn.spi.EStep;
import org.groupdyn.spi.Engine;
import org.groupdyn.spi.Plugin;
import org.groupdyn.spi.Workers;

/** Runs the sources on this machine's threads. */
public final class LocalEngine implements Engine {
    public static final class Provider extends Plugin<Engine> {
        public Provider() {
            super(SPI_VERSION, Engine.class, "local", "Runs in memory on this machine's threads.");
        }

        @Override
        public Engine create(Context context) {
            return new LocalEngine(context.collaborator(Workers.class));
        }
    }

    private final Workers workers;

    LocalEngine(Workers workers) {
        this.workers = workers;
    }

    @Override
    public Set<Capability> capabilities() {
        return Capability.WITH_COLUMNS;
    }

    @Override
    public double expect(Counts counts, Parameters parameters, EStep.Inference inference, Accumulator into) {
        List<Series> all = counts.series();
        double[] work = Vectors.of(
                all.size(),
                i -> all.get(i).cells() + Slices.OVERHEAD * all.get(i).span());
        double[] logLikelihoods = new double[all.size()];
        workers.reduce(work, Accumulator.grain(parameters), into, (from, to, sums) -> {
            for (int i = from; i < to; i++) {
                logLikelihoods[i] = all.get(i).isEmpty() ? 0 : inference.expect(all.get(i), sums);
            }
        });
        return Vectors.sum(logLikelihoods);
    }
}
