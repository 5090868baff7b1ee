package org.groupdyn.testkit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.groupdyn.result.Csv;
import org.groupdyn.spi.Detector;
import org.groupdyn.spi.EStep;
import org.groupdyn.spi.Engine;
import org.groupdyn.spi.Initializer;
import org.groupdyn.spi.Kind;
import org.groupdyn.spi.Likelihood;
import org.groupdyn.spi.MStep;
import org.groupdyn.spi.Measure;
import org.groupdyn.spi.OrderSelector;
import org.groupdyn.spi.Plugin;
import org.groupdyn.spi.Predictor;
import org.groupdyn.spi.Refiner;
import org.groupdyn.spi.ResultWriter;
import org.groupdyn.spi.TableReader;
import org.groupdyn.spi.VolumeModel;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

/** Every built-in plugin against the contract of its kind. */
class BuiltInContractsTest {
    @SuppressWarnings("unchecked")
    private static <T> Plugin<T> builtIn(Class<T> type, String id) {
        return (Plugin<T>) Harness.installed()
                .filter(plugin -> plugin.kind() == Kind.of(type) && plugin.id().equals(id))
                .findFirst()
                .orElseThrow();
    }

    @Test
    void noPluginIsLeftOut() throws ReflectiveOperationException {
        Set<Class<?>> tested = new HashSet<>();
        for (Class<?> suite : getClass().getDeclaredClasses()) {
            if (suite.isAnnotationPresent(Nested.class)) {
                tested.add(((PluginContract<?>)
                                suite.getDeclaredConstructor(getClass()).newInstance(this))
                        .plugin()
                        .getClass());
            }
        }
        assertThat(tested)
                .containsAll(Harness.installed().<Class<?>>map(Object::getClass).toList());
    }

    @Nested
    class MultinomialLikelihood extends LikelihoodContract {
        @Override
        protected Plugin<Likelihood> plugin() {
            return builtIn(Likelihood.class, "multinomial");
        }
    }

    @Nested
    class GaussianLikelihood extends LikelihoodContract {
        @Override
        protected Plugin<Likelihood> plugin() {
            return builtIn(Likelihood.class, "gaussian");
        }
    }

    @Nested
    class AutoEStep extends EStepContract {
        @Override
        protected Plugin<EStep> plugin() {
            return builtIn(EStep.class, "auto");
        }
    }

    @Nested
    class ForwardBackwardEStep extends EStepContract {
        @Override
        protected Plugin<EStep> plugin() {
            return builtIn(EStep.class, "forward-backward");
        }
    }

    @Nested
    class FilterEStep extends EStepContract {
        @Override
        protected Plugin<EStep> plugin() {
            return builtIn(EStep.class, "filter");
        }
    }

    @Nested
    class MarginalFilterEStep extends EStepContract {
        @Override
        protected Plugin<EStep> plugin() {
            return builtIn(EStep.class, "marginal-filter");
        }
    }

    @Nested
    class FactoredEStep extends EStepContract {
        @Override
        protected Plugin<EStep> plugin() {
            return builtIn(EStep.class, "factored");
        }
    }

    @Nested
    class AutoMStep extends MStepContract {
        @Override
        protected Plugin<MStep> plugin() {
            return builtIn(MStep.class, "auto");
        }
    }

    @Nested
    class DeparturesWriter extends ResultWriterContract {
        @Override
        protected Plugin<ResultWriter> plugin() {
            return builtIn(ResultWriter.class, "departures");
        }
    }

    @Nested
    class CalendarWriter extends ResultWriterContract {
        @Override
        protected Plugin<ResultWriter> plugin() {
            return builtIn(ResultWriter.class, "calendar");
        }
    }

    @Nested
    class ClosedFormMStep extends MStepContract {
        @Override
        protected Plugin<MStep> plugin() {
            return builtIn(MStep.class, "closed-form");
        }
    }

    @Nested
    class ProjectedGradientMStep extends MStepContract {
        @Override
        protected Plugin<MStep> plugin() {
            return builtIn(MStep.class, "projected-gradient");
        }
    }

    @Nested
    class AutoInitializer extends InitializerContract {
        @Override
        protected Plugin<Initializer> plugin() {
            return builtIn(Initializer.class, "auto");
        }
    }

    @Nested
    class KmeansInitializer extends InitializerContract {
        @Override
        protected Plugin<Initializer> plugin() {
            return builtIn(Initializer.class, "kmeans");
        }
    }

    @Nested
    class StaticInitializer extends InitializerContract {
        @Override
        protected Plugin<Initializer> plugin() {
            return builtIn(Initializer.class, "static");
        }
    }

    @Nested
    class TensorInitializer extends InitializerContract {
        @Override
        protected Plugin<Initializer> plugin() {
            return builtIn(Initializer.class, "tensor");
        }
    }

    @Nested
    class RandomInitializer extends InitializerContract {
        @Override
        protected Plugin<Initializer> plugin() {
            return builtIn(Initializer.class, "random");
        }
    }

    @Nested
    class MovesRefiner extends RefinerContract {
        @Override
        protected Plugin<Refiner> plugin() {
            return builtIn(Refiner.class, "moves");
        }
    }

    @Nested
    class NoneRefiner extends RefinerContract {
        @Override
        protected Plugin<Refiner> plugin() {
            return builtIn(Refiner.class, "none");
        }
    }

    @Nested
    class HoldoutOrderSelector extends OrderSelectorContract {
        @Override
        protected Plugin<OrderSelector> plugin() {
            return builtIn(OrderSelector.class, "holdout");
        }
    }

    @Nested
    class PhamOrderSelector extends OrderSelectorContract {
        @Override
        protected Plugin<OrderSelector> plugin() {
            return builtIn(OrderSelector.class, "pham");
        }
    }

    @Nested
    class BicOrderSelector extends OrderSelectorContract {
        @Override
        protected Plugin<OrderSelector> plugin() {
            return builtIn(OrderSelector.class, "bic");
        }
    }

    @Nested
    class LocalEngine extends EngineContract {
        @Override
        protected Plugin<Engine> plugin() {
            return builtIn(Engine.class, "local");
        }
    }

    @Nested
    class StateLabelsResultWriter extends ResultWriterContract {
        @Override
        protected Plugin<ResultWriter> plugin() {
            return builtIn(ResultWriter.class, "state-labels");
        }
    }

    @Nested
    class StateNamesResultWriter extends ResultWriterContract {
        @Override
        protected Plugin<ResultWriter> plugin() {
            return builtIn(ResultWriter.class, "state-names");
        }
    }

    @Nested
    class TransitionsResultWriter extends ResultWriterContract {
        @Override
        protected Plugin<ResultWriter> plugin() {
            return builtIn(ResultWriter.class, "transitions");
        }
    }

    @Nested
    class DistancesResultWriter extends ResultWriterContract {
        @Override
        protected Plugin<ResultWriter> plugin() {
            return builtIn(ResultWriter.class, "distances");
        }
    }

    @Nested
    class KtensorResultWriter extends ResultWriterContract {
        @Override
        protected Plugin<ResultWriter> plugin() {
            return builtIn(ResultWriter.class, "ktensor");
        }
    }

    @Nested
    class ReportResultWriter extends ResultWriterContract {
        @Override
        protected Plugin<ResultWriter> plugin() {
            return builtIn(ResultWriter.class, "report");
        }
    }

    @Nested
    class CsvReader extends TableReaderContract {
        @Override
        protected Plugin<TableReader> plugin() {
            return builtIn(TableReader.class, "csv");
        }

        @Override
        protected byte[] encode(List<List<String>> table) throws IOException {
            StringWriter text = new StringWriter();
            for (List<String> row : table) {
                Csv.writeRow(row, text);
            }
            return text.toString().getBytes(UTF_8);
        }
    }

    @Nested
    class JsonReader extends TableReaderContract {
        @Override
        protected Plugin<TableReader> plugin() {
            return builtIn(TableReader.class, "json");
        }

        @Override
        protected byte[] encode(List<List<String>> table) throws IOException {
            return table.stream()
                    .skip(1)
                    .map(row -> IntStream.range(0, row.size())
                            .mapToObj(at -> "\"" + table.get(0).get(at) + "\": \""
                                    + row.get(at).replace("\"", "\\\"") + "\"")
                            .collect(Collectors.joining(", ", "{", "}\n")))
                    .collect(Collectors.joining())
                    .getBytes(UTF_8);
        }
    }

    @Nested
    class XlsxReader extends TableReaderContract {
        @Override
        protected Plugin<TableReader> plugin() {
            return builtIn(TableReader.class, "xlsx");
        }

        @Override
        protected byte[] encode(List<List<String>> table) throws IOException {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            try (Workbook book = new Workbook(bytes, "test", "1.0")) {
                Worksheet sheet = book.newWorksheet("events");
                for (int row = 0; row < table.size(); row++) {
                    for (int column = 0; column < table.get(row).size(); column++) {
                        sheet.value(row, column, table.get(row).get(column));
                    }
                }
            }
            return bytes.toByteArray();
        }
    }

    @Nested
    class TnsReader extends TableReaderContract {
        @Override
        protected Plugin<TableReader> plugin() {
            return builtIn(TableReader.class, "tns");
        }

        @Override
        protected List<List<String>> table() {
            return List.of(
                    List.of("source", "x", "y", "count"),
                    List.of("1", "5", "1000000000", "2.5"),
                    List.of("2", "1", "1", "1"));
        }

        @Override
        protected byte[] encode(List<List<String>> table) throws IOException {
            return table.stream()
                    .skip(1)
                    .map(row -> String.join(" ", row) + "\n")
                    .collect(Collectors.joining())
                    .getBytes(UTF_8);
        }
    }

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
