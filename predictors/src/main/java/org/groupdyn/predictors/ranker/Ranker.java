package org.groupdyn.predictors.ranker;

import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import org.groupdyn.spi.Capability;
import org.groupdyn.spi.Context;
import org.groupdyn.spi.ModelOnData;
import org.groupdyn.spi.Monitor;
import org.groupdyn.spi.Plugin;
import org.groupdyn.spi.Predictor;
import org.groupdyn.spi.Query;
import org.groupdyn.spi.Questions;

/** The default predictor. A fit learns only its mixture; the commands that need the network learn it from their data. */
public final class Ranker implements Predictor {
    /** Offers the ranker. */
    public static final class Offer extends Plugin<Predictor> {
        public Offer() {
            super(
                    SPI_VERSION,
                    Predictor.class,
                    "ranker",
                    "Learns from the last periods how to rank labels by their past, their neighbours and the model's states.");
        }

        @Override
        public Predictor create(Context context) {
            return new Ranker(context.plugin(Predictor.class, "mixture"), context.collaborator(Monitor.class));
        }
    }

    private final Predictor mixture;
    private final Monitor monitor;

    private Ranker(Predictor mixture, Monitor monitor) {
        this.mixture = mixture;
        this.monitor = monitor;
    }

    @Override
    public Set<Capability> capabilities() {
        return mixture.capabilities();
    }

    @Override
    public Trained train(Training training) {
        return mixture.train(training);
    }

    @Override
    public double[][] predict(State state, ModelOnData data, List<Query> queries) {
        return mixture.predict(state, data, queries);
    }

    @Override
    public Forecaster forecaster(State state, ModelOnData data, int top, OptionalInt givenX) {
        return mixture.forecaster(state, data, top, givenX);
    }

    @Override
    public List<List<Questions.Answer>> recommend(State state, ModelOnData data, Questions questions) {
        return new Recommender(data, questions, monitor).answers();
    }
}
