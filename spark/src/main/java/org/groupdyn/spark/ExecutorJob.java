package org.groupdyn.spark;

import jakarta.inject.Inject;
import jakarta.inject.Provider;
import org.groupdyn.app.apply.ModelApplier;
import org.groupdyn.em.Algorithms;
import org.groupdyn.ingest.DataReader;

/** What an executor reads, fits and decodes its partitions with. */
record ExecutorJob(Provider<DataReader> readers, Algorithms algorithms, ModelApplier applier) {
    @Inject
    ExecutorJob {}
}
