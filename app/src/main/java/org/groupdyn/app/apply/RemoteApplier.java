package org.groupdyn.app.apply;

import java.util.stream.Stream;
import org.groupdyn.app.job.Inputs;
import org.groupdyn.model.Model;
import org.groupdyn.result.Rows;

/** Applies models to data that never gathers in this process. */
public interface RemoteApplier {
    /** A model and the data that has been read for it. */
    interface Applied extends ModelTables {
        /** As {@link ModelApplier#score}. */
        Rows.Score score(String asked);

        /** As {@link RecommendJob#run}. */
        Stream<Rows.Recommendation> recommend(RecommendJob.Request request);
    }

    Applied read(Model model, Inputs inputs);
}
