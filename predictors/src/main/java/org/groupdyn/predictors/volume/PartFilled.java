package org.groupdyn.predictors.volume;

import org.groupdyn.spi.VolumeModel;

/**
 * A source's events in a first or last period that the log covers only in part. They are too many only if a whole period
 * would not have them, and too few only if the covered part would have more.
 */
record PartFilled(VolumeModel.Expected whole, ExpectedEvents part) implements VolumeModel.Expected {
    /** A source's own share of the period may differ from the {@code filled} one, and the more so the less is filled. */
    static PartFilled of(ExpectedEvents whole, double filled) {
        double mean = filled * whole.count();
        double unsure = 0.5 * (1 - filled) * (1 - filled) / filled;
        double variance = filled * whole.distribution().variance() + (1 - filled) * mean + unsure * mean * mean;
        return new PartFilled(whole, new ExpectedEvents(mean, variance, whole.grain()));
    }

    @Override
    public double mean() {
        return part.mean();
    }

    @Override
    public VolumeModel.Interval interval(double level) {
        return new VolumeModel.Interval(
                part.interval(level).low(), whole.interval(level).high());
    }

    @Override
    public double score(double events) {
        return Math.max(whole.score(events), Math.min(0, part.score(events)));
    }
}
