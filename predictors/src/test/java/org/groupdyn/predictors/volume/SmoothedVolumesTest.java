package org.groupdyn.predictors.volume;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.groupdyn.spi.Change.Part.ANY;

import java.time.LocalDate;
import java.time.YearMonth;
import java.time.ZoneId;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.groupdyn.data.Slice;
import org.groupdyn.data.TimeGrid;
import org.groupdyn.model.Vectors;
import org.groupdyn.predictors.Logs;
import org.groupdyn.spi.Change;
import org.groupdyn.spi.ModelOnData;
import org.groupdyn.spi.VolumeModel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Poisson volumes whose means are known. */
class SmoothedVolumesTest {
    private static final TimeGrid DAYS = from(TimeGrid.Unit.DAY, LocalDate.of(2024, 1, 1));

    private final Random random = new Random(5);

    private static TimeGrid from(TimeGrid.Unit unit, LocalDate start) {
        return new TimeGrid.Calendar(unit, 1, unit.index(start.atStartOfDay()));
    }

    private ModelOnData log(TimeGrid grid, int periods, IntToDoubleFunction mean) {
        return Logs.applied(Logs.of(grid, 2, periods, (source, t, into) -> {
            double events = Math.rint(mean.applyAsDouble(t) + Math.sqrt(mean.applyAsDouble(t)) * random.nextGaussian());
            if (events > 0) {
                into.add(0, 0, events);
            }
        }));
    }

    private static double[] forecast(ModelOnData data, int steps) {
        return new SmoothedVolumes(data)
                .coming(0, steps).stream()
                        .mapToDouble(VolumeModel.Expected::mean)
                        .toArray();
    }

    /** How many standard deviations each period of the first source is off. */
    private static double[] scores(ModelOnData data) {
        List<Slice> slices = data.counts().series().get(0).everyPeriod();
        List<VolumeModel.Expected> past = new SmoothedVolumes(data).past(0);
        return Vectors.of(
                slices.size(), t -> Math.abs(past.get(t).score(slices.get(t).events())));
    }

    @Test
    void monthsCountByTheirDaysUnlessTheirVolumesDoNot() {
        TimeGrid months = from(TimeGrid.Unit.MONTH, LocalDate.of(2023, 1, 1));
        IntToDoubleFunction byDays =
                t -> 2000 * YearMonth.of(2023, 1).plusMonths(t).lengthOfMonth();

        assertThat(forecast(log(months, 13, byDays), 3))
                .containsExactly(new double[] {58_000, 62_000, 60_000}, within(500.0));
        assertThat(forecast(log(months, 13, t -> 60_000), 3))
                .containsExactly(new double[] {60_000, 60_000, 60_000}, within(500.0));
    }

    /** In New York the clocks skipped 2:00 on 10 March 2024, and repeated 1:00 on 3 November. */
    @ParameterizedTest
    @CsvSource({"2024-03-01, 2, 0", "2024-10-25, 1, 2"})
    void theHourThatClocksSkipOrRepeatIsForecastAndIsNoAnomaly(LocalDate start, int hour, double length) {
        int night = 9 * 24 + hour;
        TimeGrid hours = from(TimeGrid.Unit.HOUR, start);
        ZoneId zone = ZoneId.of("America/New_York");
        ModelOnData data = log(hours, 15 * 24, t -> t == night ? 400 * length : 400);

        assertThat(scores(data.withZone(zone))[night]).isLessThan(2.5);
        assertThat(Vectors.argMax(scores(data))).isEqualTo(night);
        assertThat(forecast(log(hours, night - 1, t -> 400).withZone(zone), 3))
                .containsExactly(new double[] {400, 400 * length, 400}, within(30.0));
    }

    @Test
    void aWeekdayThatBeginsToCloseIsLearntAndOnlyItsFirstClosureStandsOut() {
        ModelOnData data = log(DAYS, 105, t -> t >= 70 && t % 7 == 0 ? 0 : 400);
        double[] scores = scores(data);

        assertThat(forecast(data, 7)).containsExactly(new double[] {0, 400, 400, 400, 400, 400, 400}, within(30.0));
        assertThat(Vectors.argMax(scores)).isEqualTo(70);
        assertThat(scores[98]).isLessThan(2);
    }

    @Test
    void twoClosedDaysAWeekApartAreNoRoutine() {
        assertThat(forecast(log(DAYS, 105, t -> t == 91 || t == 98 ? 0 : 400), 1)[0])
                .isCloseTo(400, within(30.0));
    }

    @Test
    void aTrendGoesOnAndLevelsOff() {
        double[] forecast = forecast(log(DAYS, 100, t -> 400 + 10 * t), 1000);

        assertThat(forecast[9]).isCloseTo(1490, withinPercentage(3));
        assertThat(forecast[999]).isBetween(1600.0, 2000.0);
    }

    @Test
    void aFallingVolumeStopsAtNothingAndASteadyOneGetsNoTrend() {
        assertThat(forecast(log(DAYS, 100, t -> 1100 - 10 * t), 200)[199]).isBetween(0.0, 50.0);
        assertThat(forecast(log(DAYS, 100, t -> 400), 200)[199]).isCloseTo(400, withinPercentage(4));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.4, 2})
    void aNewLevelIsFollowedInEveryPhaseAndItsFirstPeriodStandsOut(double factor) {
        IntToDoubleFunction mean = t -> (t % 7 >= 5 ? 1000 : 500) * (t >= 84 ? factor : 1);
        double[] forecast = forecast(log(DAYS, 89, mean), 7);

        for (int step = 0; step < 7; step++) {
            assertThat(forecast[step]).isCloseTo(mean.applyAsDouble(89 + step), withinPercentage(10));
        }
        assertThat(Vectors.argMax(scores(log(DAYS, 140, mean)))).isEqualTo(84);
    }

    @Test
    void aStepThatIsNoOutlierIsFollowedOnceAFinderHasDatedItAndItHasOutlastedAHoliday() {
        ModelOnData data = log(DAYS, 100, t -> t < 95 ? 400 : 450);
        IntToDoubleFunction datedAt = start -> new SmoothedVolumes(
                        data,
                        List.of(new Change(
                                Change.VOLUME,
                                List.of(new Change.Part(ANY, List.of(), 400, 450)),
                                Change.Dates.lasting(0, start, 99),
                                10)))
                .coming(0, 1)
                .get(0)
                .mean();
        double since = data.counts().during(t -> t >= 95).series().get(0).events() / 5;
        double undated = forecast(data, 1)[0];

        assertThat(datedAt.applyAsDouble(95)).isCloseTo(since, within(6.0)).isGreaterThan(undated + 10);
        assertThat(datedAt.applyAsDouble(97)).isEqualTo(undated);
    }

    /** On day 80 one of eight sources adds 20 events to that weekday for good, and on day 82 all have a holiday. */
    @Test
    void aTimetableIsRepeatedWithItsOwnChangesButWithoutAHoliday() {
        ModelOnData data = Logs.applied(Logs.of(
                DAYS,
                8,
                84,
                (source, t, into) -> into.add(0, 0, t == 82 ? 30 : 100 + t % 7 + (source == 0 && t == 80 ? 20 : 0))));

        assertThat(forecast(data, 7)).containsExactly(new double[] {100, 101, 102, 123, 104, 105, 106}, within(1.0));
    }

    @Test
    void aHolidayOfThreeDaysStandsOutAndIsForgotten() {
        IntToDoubleFunction mean = t -> t >= 80 && t < 83 ? 150 : 500;

        assertThat(Vectors.top(scores(log(DAYS, 140, mean)), 3)).containsExactlyInAnyOrder(80, 81, 82);
        assertThat(forecast(log(DAYS, 85, mean), 7)).containsExactly(Vectors.of(7, step -> 500), within(50.0));
    }
}
