package org.groupdyn.spi;

import org.groupdyn.data.Counts;

/**
 * Inference for chains that all sources share, over one span of periods. The sources' log densities add up, so the
 * sum can be taken over threads and machines before the chains are inferred once.
 */
public interface SharedTimeline {
    /** The states given all sources. As an inference it reports a source's evidence and estimates, and returns 0. */
    interface Inferred extends EStep.Inference, Decoder {
        /** Reports the chains' counts, and returns the log-likelihood of all sources. */
        double reportChains(Accumulator into);
    }

    /** The log densities of some sources' slices, summed by period and joint state. */
    double[] logDensities(Counts counts);

    /** Infers the states from the sum of all {@link #logDensities}. */
    Inferred infer(double[] logDensities);
}
