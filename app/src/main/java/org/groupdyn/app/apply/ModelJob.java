package org.groupdyn.app.apply;

import jakarta.inject.Inject;
import java.util.Optional;
import java.util.stream.Stream;
import org.groupdyn.app.job.Inputs;
import org.groupdyn.model.Model;
import org.groupdyn.result.Rows;

/** Reads data for a model in this process, or leaves it to an engine that keeps the data elsewhere. */
public final class ModelJob {
    private final ModelApplier applier;
    private final RecommendJob recommender;
    private final Optional<RemoteApplier> remote;

    @Inject
    ModelJob(ModelApplier applier, RecommendJob recommender, Optional<RemoteApplier> remote) {
        this.applier = applier;
        this.recommender = recommender;
        this.remote = remote;
    }

    public ModelTables read(Model model, Inputs data) {
        return remote.isPresent() ? remote.get().read(model, data) : applier.read(model, data);
    }

    public Rows.Score score(Model model, Inputs data, String asked) {
        return remote.isPresent()
                ? remote.get().read(model, data).score(asked)
                : applier.score(applier.read(model, data), asked);
    }

    public Stream<Rows.Recommendation> recommend(Model model, Inputs data, RecommendJob.Request request) {
        recommender.check(model, request);
        return remote.isPresent()
                ? remote.get().read(model, data).recommend(request)
                : recommender.run(model, data, request);
    }
}
