package org.groupdyn.testkit;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.IntStream;
import org.groupdyn.data.Series;
import org.groupdyn.data.Slice;
import org.groupdyn.spi.Context;
import org.groupdyn.spi.EStep;
import org.groupdyn.spi.Plugin;
import org.junit.jupiter.api.Test;

/** The suites catch the faults that they are there for. */
class ContractsCanFailTest {
    @Test
    void anEStepThatSkipsEmptyPeriodsFails() {
        EStepContract contract = new EStepContract() {
            @Override
            protected Plugin<EStep> plugin() {
                return new Plugin<>(Plugin.SPI_VERSION, EStep.class, "gapless", "Closes the gaps.") {
                    @Override
                    public EStep create(Context context) {
                        EStep exact = context.plugin(EStep.class, "forward-backward");
                        return parameters ->
                                (series, into) -> exact.bind(parameters).expect(closed(series), into);
                    }
                };
            }
        };

        assertThatThrownBy(contract::ifExactItsStatisticsMatchEnumeration).isInstanceOf(AssertionError.class);
        assertThatThrownBy(contract::accountsForEveryEventAndEveryStep).isInstanceOf(AssertionError.class);
        assertThatThrownBy(contract::isFoundAsAServiceUnderAnIdOfItsOwn).hasMessageContaining("META-INF/services");
    }

    private static Series closed(Series series) {
        List<Slice> slices = series.slices();
        return new Series(
                series.source(),
                IntStream.range(0, slices.size())
                        .mapToObj(s -> Slice.of(
                                s,
                                slices.get(s).x(),
                                slices.get(s).y(),
                                slices.get(s).counts()))
                        .toList());
    }
}
