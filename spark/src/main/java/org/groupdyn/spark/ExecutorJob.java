package org.groupdyn.spark;

import jakarta.inject.Inject;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.groupdyn.app.apply.ModelApplier;
import org.groupdyn.app.plugin.StoredPlugins;
import org.groupdyn.data.Counts;
import org.groupdyn.em.Algorithms;
import org.groupdyn.model.Model;
import org.groupdyn.model.Parameters;
import org.groupdyn.result.DecodeMethod;
import org.groupdyn.result.Rows;

/** What an executor fits and decodes its partitions with. */
record ExecutorJob(Algorithms algorithms, ModelApplier applier, StoredPlugins stored) {
    @Inject
    ExecutorJob {}

    /** The likeliest states of a partition's sources, by the job's likelihood. */
    Stream<Rows.State> states(Counts counts, Parameters parameters) {
        Model model = new Model(
                counts.axes(),
                parameters,
                Map.of(),
                Map.of(),
                Optional.empty(),
                Optional.empty(),
                stored.chosen(Map.of()));
        return applier.standard(model, counts).states(DecodeMethod.SMOOTH);
    }
}
