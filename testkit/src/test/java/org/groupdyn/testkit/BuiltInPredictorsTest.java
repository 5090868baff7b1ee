package org.groupdyn.testkit;

import static org.groupdyn.testkit.BuiltInContractsTest.builtIn;

import org.groupdyn.spi.Detector;
import org.groupdyn.spi.Measure;
import org.groupdyn.spi.Plugin;
import org.groupdyn.spi.Predictor;
import org.groupdyn.spi.VolumeModel;
import org.junit.jupiter.api.Nested;

/** The built-in predictors, detectors, volume models and measures, each against the contract of its kind. */
class BuiltInPredictorsTest {
    @Nested
    class RankerPredictor extends PredictorContract {
        @Override
        protected Plugin<Predictor> plugin() {
            return builtIn(Predictor.class, "ranker");
        }
    }

    @Nested
    class PopularPredictor extends PredictorContract {
        @Override
        protected Plugin<Predictor> plugin() {
            return builtIn(Predictor.class, "popular");
        }
    }

    @Nested
    class RecentPredictor extends PredictorContract {
        @Override
        protected Plugin<Predictor> plugin() {
            return builtIn(Predictor.class, "recent");
        }
    }

    @Nested
    class SeasonAgoPredictor extends PredictorContract {
        @Override
        protected Plugin<Predictor> plugin() {
            return builtIn(Predictor.class, "season-ago");
        }
    }

    @Nested
    class MixturePredictor extends PredictorContract {
        @Override
        protected Plugin<Predictor> plugin() {
            return builtIn(Predictor.class, "mixture");
        }
    }

    @Nested
    class BareModelPredictor extends PredictorContract {
        @Override
        protected Plugin<Predictor> plugin() {
            return builtIn(Predictor.class, "model");
        }
    }

    @Nested
    class FrequenciesPredictor extends PredictorContract {
        @Override
        protected Plugin<Predictor> plugin() {
            return builtIn(Predictor.class, "frequencies");
        }
    }

    @Nested
    class IndependencePredictor extends PredictorContract {
        @Override
        protected Plugin<Predictor> plugin() {
            return builtIn(Predictor.class, "independence");
        }
    }

    @Nested
    class SurpriseDetector extends DetectorContract {
        @Override
        protected Plugin<Detector> plugin() {
            return builtIn(Detector.class, "surprise");
        }
    }

    @Nested
    class MixAndVolumeDetector extends DetectorContract {
        @Override
        protected Plugin<Detector> plugin() {
            return builtIn(Detector.class, "mix-and-volume");
        }
    }

    @Nested
    class SmoothedVolumes extends VolumeModelContract {
        @Override
        protected Plugin<VolumeModel> plugin() {
            return builtIn(VolumeModel.class, "smoothing");
        }
    }

    @Nested
    class SeasonalVolumes extends VolumeModelContract {
        @Override
        protected Plugin<VolumeModel> plugin() {
            return builtIn(VolumeModel.class, "seasonal");
        }
    }

    @Nested
    class RecentMeanVolumes extends VolumeModelContract {
        @Override
        protected Plugin<VolumeModel> plugin() {
            return builtIn(VolumeModel.class, "recent-mean");
        }
    }

    @Nested
    class FitMeasure extends MeasureContract {
        @Override
        protected Plugin<Measure> plugin() {
            return builtIn(Measure.class, "fit");
        }
    }

    @Nested
    class LogScoreMeasure extends MeasureContract {
        @Override
        protected Plugin<Measure> plugin() {
            return builtIn(Measure.class, "log-score");
        }
    }

    @Nested
    class RanksMeasure extends MeasureContract {
        @Override
        protected Plugin<Measure> plugin() {
            return builtIn(Measure.class, "ranks");
        }
    }

    @Nested
    class TopHitsMeasure extends MeasureContract {
        @Override
        protected Plugin<Measure> plugin() {
            return builtIn(Measure.class, "top-hits");
        }
    }
}
