package org.groupdyn.predictors.mixture;

import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import org.groupdyn.model.Blend;
import org.groupdyn.spi.Capability;
import org.groupdyn.spi.Context;
import org.groupdyn.spi.ModelOnData;
import org.groupdyn.spi.Plugin;
import org.groupdyn.spi.Predictor;
import org.groupdyn.spi.Query;

/** Predicts by a {@link Blend} of the model and past frequencies. Its plugins differ in which blend that is. */
public final class BlendPredictor implements Predictor {
    private static final Trained UNTRAINED = new Trained(State.NONE, List.of());

    /** Offers the full blend. */
    public static final class Mixture extends Plugin<Predictor> {
        public Mixture() {
            super(
                    SPI_VERSION,
                    Predictor.class,
                    "mixture",
                    "Mixes the model with past frequencies, by weights learnt on held-out events.");
        }

        @Override
        public Predictor create(Context context) {
            return new BlendPredictor(Blend.Predictor.MODEL, training -> new Tuning(training, false).learn());
        }
    }

    /** Offers the model alone. */
    public static final class BareModel extends Plugin<Predictor> {
        public BareModel() {
            super(SPI_VERSION, Predictor.class, "model", "The bare model.");
        }

        @Override
        public Predictor create(Context context) {
            return new BlendPredictor(Blend.Predictor.MODEL, training -> UNTRAINED);
        }
    }

    /** Offers the baseline that a model has to beat. */
    public static final class PastFrequencies extends Plugin<Predictor> {
        public PastFrequencies() {
            super(
                    SPI_VERSION,
                    Predictor.class,
                    "frequencies",
                    "A baseline: the source's and the overall past frequencies, without the model.");
        }

        @Override
        public Predictor create(Context context) {
            return new BlendPredictor(
                    Blend.Predictor.OVERALL_INDEPENDENT, training -> new Tuning(training, true).learn());
        }
    }

    /** Offers the plainest baseline. */
    public static final class Independence extends Plugin<Predictor> {
        public Independence() {
            super(
                    SPI_VERSION,
                    Predictor.class,
                    "independence",
                    "A baseline: the product of the two labels' overall shares.");
        }

        @Override
        public Predictor create(Context context) {
            return new BlendPredictor(Blend.Predictor.OVERALL_INDEPENDENT, training -> UNTRAINED);
        }
    }

    private final Blend.Predictor untrained;
    private final Function<Training, Trained> learning;

    /** {@code untrained} has all the weight until a blend is learnt. */
    private BlendPredictor(Blend.Predictor untrained, Function<Training, Trained> learning) {
        this.untrained = untrained;
        this.learning = learning;
    }

    @Override
    public Set<Capability> capabilities() {
        return Capability.WITH_COLUMNS;
    }

    @Override
    public Trained train(Training training) {
        return learning.apply(training);
    }

    @Override
    public double[][] predict(State state, ModelOnData data, List<Query> queries) {
        return ComponentProbabilities.predict(data, blend(state, data), queries);
    }

    @Override
    public Forecaster forecaster(State state, ModelOnData data, int top, OptionalInt givenX) {
        return new LikeliestPairs(data, blend(state, data).ahead(), top, givenX);
    }

    /** Without events there are no frequencies, so the model predicts alone. */
    private Blend blend(State state, ModelOnData data) {
        return data.counts().events() == 0
                ? Blend.only(Blend.Predictor.MODEL)
                : state.blend().orElse(Blend.only(untrained));
    }
}
