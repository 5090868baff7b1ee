package org.groupdyn.predictors.volume;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Multiplicative seasonal exponential smoothing, as in the Holt-Winters method: a volume is a {@link Level} times a factor
 * for each phase of a season. Both are ratios of fading sums, so empty periods and closed hours need no special case.
 *
 * <p>A lone outlier, such as a holiday, is clipped for the level and leaves its factor alone. Outliers that persist on one
 * side are a change: the level starts anew from a run of them in successive periods, and a factor from a run in its phase.
 */
final class Smoother {
    /**
     * How fast a smoother forgets.
     *
     * @param trend whether the level has one
     * @param season its length in periods; 1 is none
     * @param seasonRate {@link #BORROWED}, or the share of a phase's past that each turn replaces
     */
    record Setting(double levelRate, boolean trend, int season, double seasonRate) {
        /** The factors stay those of the other sources. */
        static final double BORROWED = -1;

        /** A level rate with a season whose factors move slowly, or with none. */
        static Setting plain(double levelRate, boolean trend, int season) {
            return new Setting(levelRate, trend, season, season > 1 ? 0.15 : BORROWED);
        }

        Setting withLevelRate(double other) {
            return new Setting(other, trend, season, seasonRate);
        }

        static List<Setting> grid(List<Integer> seasons) {
            List<Setting> grid = new ArrayList<>();
            for (double levelRate : new double[] {0.01, 0.1, 0.25, 0.45, 0.7}) {
                grid.add(plain(levelRate, false, 1));
                for (int season : seasons) {
                    for (double seasonRate : new double[] {BORROWED, 0, 0.4, 1}) {
                        grid.add(new Setting(levelRate, false, season, seasonRate));
                    }
                }
            }
            for (double levelRate : new double[] {0.02, 0.1}) {
                grid.add(plain(levelRate, true, 1));
                seasons.forEach(season -> grid.add(plain(levelRate, true, season)));
            }
            return grid;
        }
    }

    /** The latest outliers, as far back as they were all on one side. */
    private static final class Outliers {
        private int side;
        private int length;
        private double events;
        private double exposure;

        /** A {@code newSide} of 1 is too high, -1 is too low, and 0 ends the run. */
        void add(int newSide, double count, double ownExposure) {
            if (newSide != side) {
                clear();
                side = newSide;
            }
            length += Math.abs(side);
            events += count;
            exposure += ownExposure;
        }

        void clear() {
            length = 0;
            events = 0;
            exposure = 0;
        }
    }

    /** The first factors weigh as much as this many bursts of events. */
    private static final double PRIOR_BURSTS = 3;

    private static final double LEAST_FACTOR = 1e-4;

    private static final double NORMAL_FACTOR_RATE = 0.3;

    /** An outlier exceeds the {@linkplain Dispersion#limit ordinary errors} by this factor. Half as much keeps a run going. */
    private static final double OUTLYING = 1.25;

    /** The outliers in a row that change the level, since a holiday may last three days. */
    static final int LEVEL_RUN = 4;

    /** The same for a factor, since Christmas and the New Year fall on the same weekday. */
    static final int PHASE_RUN = 3;

    private final Setting setting;
    private final Dispersion dispersion;
    private final double[] phaseEvents;
    private final double[] phaseLevels;
    /** Each factor's mean over the last few turns. */
    private final double[] normalFactors;

    private final Outliers[] phaseOutliers;
    private final Outliers outliers = new Outliers();

    private Level level = new Level();
    /** The exposure that a new level has yet to get before any period can be an outlier. */
    private double unsettled;

    private long latest;
    private int seen;

    Smoother(Setting setting, double[] profile, Dispersion dispersion) {
        this.setting = setting;
        this.dispersion = dispersion;
        this.phaseEvents = new double[profile.length];
        this.phaseLevels = new double[profile.length];
        this.normalFactors = profile.clone();
        this.phaseOutliers = new Outliers[profile.length];
        double prior = PRIOR_BURSTS * Math.max(0.1, dispersion.ratio());
        for (int phase = 0; phase < profile.length; phase++) {
            phaseEvents[phase] = prior * profile[phase];
            phaseLevels[phase] = prior;
            phaseOutliers[phase] = new Outliers();
        }
    }

    /** No phase can have more than all of a season's events. */
    private double factor(int phase) {
        return Math.max(LEAST_FACTOR, Math.min(setting.season, phaseEvents[phase] / phaseLevels[phase]));
    }

    private double level(long period) {
        return setting.trend
                ? level.ahead((double) Math.abs(period - latest), dispersion.variance(level.mean()))
                : level.mean();
    }

    /** The count to expect in a period; NaN before the first {@link #observe}. */
    double predict(long period) {
        return level(period) * factor(Math.floorMod(period, setting.season));
    }

    /**
     * Takes a period's count, which its length and its state have multiplied by {@code lift}. NaN is passed over. Periods
     * come in order, forward or backward.
     */
    void observe(long period, double count, double lift) {
        if (Double.isNaN(count) || lift == 0) {
            return;
        }
        int phase = Math.floorMod(period, setting.season);
        if (unsettled > 0) {
            settle(period, count, lift * factor(phase));
            return;
        }
        boolean learnsSeason = setting.seasonRate >= 0;
        double usual = lift * level(period);
        double expected = usual * factor(phase);
        double limit = OUTLYING * dispersion.limit(expected);
        boolean hasSeenATurn = seen++ > (learnsSeason ? setting.season : 1);
        int side = hasSeenATurn ? side(phase, count, expected, usual * normalFactors[phase], limit) : 0;
        normalFactors[phase] += NORMAL_FACTOR_RATE * (factor(phase) - normalFactors[phase]);
        Outliers ofPhase = phaseOutliers[phase];
        ofPhase.add(side, count, usual);
        outliers.add(side, count, lift * factor(phase));

        boolean newFactor = ofPhase.length >= PHASE_RUN && setting.season > 1 && ofPhase.exposure > 0;
        if (newFactor) {
            restartFactor(phase);
        }
        // Without a season, every period is of one phase.
        boolean believed = side == 0 || newFactor || (setting.season == 1 && ofPhase.length > 1);
        level.age((double) Math.abs(period - latest), 1 - setting.levelRate * Math.min(1, factor(phase)));
        level.add(
                believed ? count : Math.max(expected - limit, Math.min(expected + limit, count)), lift * factor(phase));
        latest = period;

        if (outliers.length >= LEVEL_RUN && outliers.exposure >= 1) {
            restartLevel();
        } else if (learnsSeason && (side == 0 || ofPhase.length > 1) && level(period) > 1e-6) {
            phaseEvents[phase] = (1 - setting.seasonRate) * phaseEvents[phase] + count;
            phaseLevels[phase] = (1 - setting.seasonRate) * phaseLevels[phase] + lift * level(period);
        }
    }

    /** Has the level start anew from the next periods. */
    void beginLevel() {
        unsettled = LEVEL_RUN;
        outliers.clear();
    }

    private void settle(long period, double count, double exposure) {
        if (unsettled == LEVEL_RUN) {
            level = new Level();
            Arrays.stream(phaseOutliers).forEach(Outliers::clear);
        }
        level.age((double) Math.abs(period - latest), 1);
        level.add(count, exposure);
        latest = period;
        unsettled -= exposure;
    }

    /** 1 for an outlier that is too high, -1 for one that is too low, and else 0. A return toward the normal is none. */
    private int side(int phase, double count, double expected, double normal, double limit) {
        int side = (int) Math.signum(count - expected);
        boolean outlying = Math.abs(count - expected)
                > (side == outliers.side || side == phaseOutliers[phase].side ? limit / 2 : limit);
        return outlying && Math.abs(count - normal) >= Math.abs(expected - normal) ? side : 0;
    }

    private void restartFactor(int phase) {
        phaseEvents[phase] = phaseOutliers[phase].events;
        phaseLevels[phase] = phaseOutliers[phase].exposure;
        phaseOutliers[phase].clear();
        outliers.clear();
    }

    private void restartLevel() {
        level = new Level();
        level.add(outliers.events, outliers.exposure);
        outliers.clear();
        Arrays.stream(phaseOutliers).forEach(Outliers::clear);
    }
}
