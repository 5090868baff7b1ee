package org.groupdyn.predictors.volume;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.LongToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.groupdyn.model.Vectors;
import org.groupdyn.spi.ModelOnData;

/**
 * One source's volume: a weighted mean of {@link Smoother}s, times the lift of its state and the period's length.
 *
 * @param lengths see {@link PeriodLengths}
 * @param profiles by the length of a season, the factors that smoothers start from
 * @param dispersion a first estimate, which says what to clip
 * @param newLevel the period from which a forecast takes its level. It is known by hindsight, so past errors are measured without it
 */
record SourceVolume(
        VolumeSeries history,
        LongToDoubleFunction lengths,
        Map<Integer, double[]> profiles,
        Dispersion dispersion,
        Optional<StateLifts> lifts,
        List<Member> members,
        OptionalLong newLevel) {
    record Member(Smoother.Setting setting, double weight) {}

    private static final double PILOT_RATE = 0.2;
    private static final double SLOW_RATE = 0.05;
    private static final double FAST_RATE = 0.6;
    /** Settings are compared on the last periods: this many, or eight turns of the season if that is more. */
    private static final int RECENT = 400;

    /** The turns of the season, or without one the periods, over which errors fade. */
    private static final double LATELY = 8;

    private static final int LEAST_PERIODS_FOR_STATES = 20;
    /** Below this dispersion there is little for states to explain, and they are not decoded. */
    private static final double LEAST_RATIO_FOR_STATES = 1.5;
    /** States are used if they take this share off the loss, and more where there are few periods for each. */
    private static final double LEAST_GAIN = 0.1;

    /**
     * A first fit: one smoother, with the season that leaves the least dispersion. It starts from the Poisson's, since a change that
     * is not seen as one would pass for a wide dispersion.
     */
    static SourceVolume pilot(VolumeSeries history, Seasons seasons, LongToDoubleFunction lengths) {
        Map<Integer, double[]> profiles = Stream.concat(Stream.of(1), seasons.lengths().stream())
                .collect(Collectors.toMap(Function.identity(), length -> seasons.profileWithout(history, length)));
        SourceVolume bare = new SourceVolume(
                history,
                lengths,
                profiles,
                new Dispersion(1, history.mean()),
                Optional.empty(),
                List.of(),
                OptionalLong.empty());
        return profiles.keySet().stream()
                .sorted()
                .map(season -> Smoother.Setting.plain(PILOT_RATE, false, season))
                .map(setting -> bare.with(setting).refitDispersion().refitDispersion())
                .min(Comparator.comparingDouble(one -> one.dispersion.ratio()))
                .orElseThrow();
    }

    private SourceVolume refitDispersion() {
        double[] predictions = predictions(1);
        Arrays.fill(predictions, 0, Math.min(season(), history.length() / 2), Double.NaN);
        return with(Dispersion.unknown(history).refit(history, predictions));
    }

    /** The dispersion shrunk toward that of sources like this one. */
    SourceVolume withPrior(double ratio) {
        return with(new Dispersion(ratio, history.mean()).refit(history, predictions(1)));
    }

    private SourceVolume with(Dispersion other) {
        return new SourceVolume(history, lengths, profiles, other, lifts, members, newLevel);
    }

    private SourceVolume with(StateLifts others) {
        return new SourceVolume(history, lengths, profiles, dispersion, Optional.of(others), members, newLevel);
    }

    private SourceVolume with(Smoother.Setting setting) {
        return with(List.of(new Member(setting, 1)));
    }

    SourceVolume with(List<Member> others) {
        return new SourceVolume(history, lengths, profiles, dispersion, lifts, others, newLevel);
    }

    SourceVolume withNewLevel(OptionalLong period) {
        return new SourceVolume(history, lengths, profiles, dispersion, lifts, members, period);
    }

    /** A pilot with lifts for its states, if they explain what level and season do not. */
    SourceVolume withStates(ModelOnData data, int source) {
        if (history.nonEmpty() < LEAST_PERIODS_FOR_STATES
                || dispersion.ratio() < LEAST_RATIO_FOR_STATES
                || data.parameters().order().states(StateLifts.mainGroup(data.parameters(), source)) == 1) {
            return this;
        }
        Smoother.Setting own = members.get(0).setting;
        SourceVolume slow = with(own.withLevelRate(SLOW_RATE));
        StateLifts found = StateLifts.flat(data, source, history);
        if (!found.recur()) {
            return this;
        }
        for (int round = 0; round < 3; round++) {
            found = found.refit(slow.with(found).predictions(1));
        }
        double needed = Math.max(LEAST_GAIN, 4.0 * found.states() / history.nonEmpty());
        return with(found).leastLoss(own) < (1 - needed) * leastLoss(own)
                ? with(found).refitDispersion()
                : this;
    }

    private double leastLoss(Smoother.Setting like) {
        return DoubleStream.of(SLOW_RATE, PILOT_RATE, FAST_RATE)
                .map(rate -> pastLoss(like.withLevelRate(rate)))
                .min()
                .orElseThrow();
    }

    /** The longest season that a weighty member learns; 1 if there is none. */
    int season() {
        return members.stream()
                .filter(member -> member.setting.seasonRate() >= 0 && member.weight * members.size() > 0.5)
                .mapToInt(member -> member.setting.season())
                .max()
                .orElse(1);
    }

    int longestSeason() {
        return profiles.keySet().stream().max(Comparator.naturalOrder()).orElse(1);
    }

    /** The first of the periods on which settings and errors are measured. */
    private int firstRecent() {
        return Math.max(0, history.length() - Math.max(RECENT, 8 * longestSeason()));
    }

    /** Huber's loss of a setting's one-step predictions, which says how well it explains the past. Always positive. */
    double pastLoss(Smoother.Setting setting) {
        return loss(setting, 1, 1, huber());
    }

    /**
     * The loss of a setting's forecasts, one period and half a season ahead. Old errors fade. A busy source's loss is the
     * squared sum of the absolute errors, so that a few changes do not outweigh many exact days.
     */
    double forecastLoss(Smoother.Setting setting) {
        double kept = 1 - 1 / (LATELY * longestSeason());
        DoubleUnaryOperator ofError = history.isBusy() ? error -> error : huber();
        double loss = IntStream.of(1, (longestSeason() + 1) / 2)
                .distinct()
                .mapToDouble(horizon -> loss(setting, horizon, kept, ofError))
                .sum();
        return history.isBusy() ? loss * loss : loss;
    }

    private DoubleUnaryOperator huber() {
        double limit = dispersion.limit(history.mean()) / 2;
        return error -> error < limit ? error * error : limit * (2 * error - limit);
    }

    /** The loss of predictions some periods ahead, after the first turn of the season. Each period keeps a share of it. */
    private double loss(Smoother.Setting setting, int horizon, double kept, DoubleUnaryOperator ofError) {
        Smoother smoother = smoother(setting);
        int scoredFrom = firstRecent() + Math.min(longestSeason(), history.length() / 2);
        double loss = 0;
        for (int t = firstRecent() + horizon; t < history.length(); t++) {
            smoother.observe(history.period(t - horizon), history.count(t - horizon), lift(t - horizon));
            double error = Math.abs(history.count(t) - lift(t) * smoother.predict(history.period(t)));
            if (t >= scoredFrom && !Double.isNaN(error)) {
                loss = kept * loss + ofError.applyAsDouble(error);
            }
        }
        return loss + 0.1;
    }

    private Smoother smoother(Smoother.Setting setting) {
        return new Smoother(setting, profiles.getOrDefault(setting.season(), new double[] {1}), dispersion);
    }

    private double lift(int t) {
        return lengths.applyAsDouble(history.period(t))
                * (lifts.isPresent() ? lifts.get().at(t) : 1);
    }

    private double liftAfter(int t, long periods) {
        return lengths.applyAsDouble(history.period(t) + periods)
                * (lifts.isPresent() ? lifts.get().after(t, periods) : 1);
    }

    /** Each period as the earlier ones suggest it or, with a {@code direction} of -1, the later ones. Its state is known. */
    double[] predictions(int direction) {
        double[] sums = new double[history.length()];
        for (Member member : members) {
            Smoother smoother = smoother(member.setting);
            for (int t = direction > 0 ? 0 : sums.length - 1; t >= 0 && t < sums.length; t += direction) {
                double lift = lift(t);
                sums[t] += member.weight * lift * smoother.predict(history.period(t));
                smoother.observe(history.period(t), history.count(t), lift);
            }
        }
        return sums;
    }

    /** Each recent period as it would have been forecast {@code horizon} periods before; NaN for the others. */
    double[] hindcasts(int horizon) {
        int from = Math.min(history.length(), Math.max(firstRecent(), season() - 1) + horizon);
        double[] sums = Vectors.of(history.length(), t -> t < from ? Double.NaN : 0);
        for (Member member : members) {
            Smoother smoother = smoother(member.setting);
            for (int t = 0; t + horizon < sums.length; t++) {
                smoother.observe(history.period(t), history.count(t), lift(t));
                sums[t + horizon] += member.weight * smoother.predict(history.period(t + horizon));
            }
        }
        IntStream.range(from, sums.length).forEach(t -> sums[t] *= liftAfter(t - horizon, horizon));
        return sums;
    }

    /** The counts to expect in some periods after the history. */
    double[] forecast(long firstPeriod, int steps) {
        int last = history.length() - 1;
        double[] sums = new double[steps];
        for (Member member : members) {
            Smoother smoother = smoother(member.setting);
            for (int t = 0; t <= last; t++) {
                if (newLevel.equals(OptionalLong.of(history.period(t)))) {
                    smoother.beginLevel();
                }
                smoother.observe(history.period(t), history.count(t), lift(t));
            }
            Vectors.add(sums, Vectors.of(steps, step -> member.weight * smoother.predict(firstPeriod + step)));
        }
        return Vectors.of(steps, step -> sums[step] * liftAfter(last, firstPeriod + step - history.period(last)));
    }
}
