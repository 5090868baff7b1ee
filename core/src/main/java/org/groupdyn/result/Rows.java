package org.groupdyn.result;

import java.io.Serializable;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The rows of the result tables. A CSV file's columns are its record's components, in snake case. */
public final class Rows {
    private Rows() {}

    /** A row that is about one source. */
    public interface OfSource extends Serializable {
        /** The source's label. */
        String source();
    }

    /** One entry of the paper's C. */
    public record Membership(String source, int group, double probability) implements OfSource {}

    /** The likeliest state of a group in a source's period. */
    public record State(String source, String time, int group, int state, double probability) implements OfSource {}

    /** The events of a source in a period that has any. */
    public record Volume(String source, String time, double events) implements OfSource {}

    /** The events that a source is expected to have in a coming period, and an interval for them. */
    public record VolumeForecast(String source, String time, double events, double low, double high)
            implements OfSource {}

    /** The figures after one iteration of EM. */
    public record Iteration(int iteration, double objective, double logLikelihood, double mse, double seconds) {}

    /** An order that was tried; {@code states} is spelt as for {@code --states}. */
    public record Trial(int groups, String states, String measure, double score, boolean chosen) {}

    /**
     * How well a model explains some data.
     *
     * @param logLikelihood by the multinomial, unless another likelihood was asked for
     * @param events those that were scored
     * @param unseenEvents those left out for a label unknown to the model
     * @param modelLogLikelihood by the likelihood that the model was fitted with
     */
    public record Score(
            double logLikelihood,
            double events,
            double perEvent,
            double mse,
            double unseenEvents,
            double modelLogLikelihood) {
        /** The score of a multinomial model. */
        public Score(double logLikelihood, double events, double perEvent, double mse, double unseenEvents) {
            this(logLikelihood, events, perEvent, mse, unseenEvents, logLikelihood);
        }
    }

    /** The probability of a pair in a source's period. */
    public record Prediction(String source, String time, String x, String y, double probability) implements OfSource {}

    /** An answer to a query: its place from 1, and the probability of the label that was sought, given the other. */
    public record Recommendation(String source, String time, String x, String y, int rank, double probability)
            implements OfSource {}

    /** A state's probability ({@code kind} state) or a likely pair ({@code kind} pair) in a coming period. */
    public record Forecast(
            String source,
            String time,
            String kind,
            @Nullable Integer group,
            @Nullable Integer state,
            @Nullable String x,
            @Nullable String y,
            double probability)
            implements OfSource {}

    /**
     * How unusual a source's period was.
     *
     * @param source empty in a row that is about all sources
     * @param score in standard deviations, allowing for the period's size
     * @param pValue the share of ordinary periods that score at least as high
     * @param surprise minus the log probability of the counts, in nats
     * @param pairs the pairs that differ most from what was expected
     * @param kind which was more unusual: the {@code mix} of pairs, or the {@code volume} of events
     * @param expectedEvents null, like {@code volumeScore}, if the volume was not judged
     * @param mixScore the score of the mix alone; null if it was not judged, as in an empty period
     * @param volumeScore the score of the volume alone, which is negative for too few events
     */
    public record Anomaly(
            String source,
            String time,
            double score,
            double pValue,
            boolean flagged,
            double surprise,
            double events,
            String pairs,
            String kind,
            @Nullable Double expectedEvents,
            @Nullable Double mixScore,
            @Nullable Double volumeScore)
            implements OfSource {
        /** The {@link #kind} of a period whose shares of pairs were unusual. */
        public static final String MIX = "mix";
        /** The {@link #kind} of a period whose number of events was unusual. */
        public static final String VOLUME = "volume";

        /** An empty period has no pairs, and an empty cell of a file is read as null. */
        public Anomaly {
            pairs = Objects.requireNonNullElse(pairs, "");
        }

        /** A row that judges the mix alone. */
        public Anomaly(
                String source,
                String time,
                double score,
                double pValue,
                boolean flagged,
                double surprise,
                double events,
                String pairs) {
            this(source, time, score, pValue, flagged, surprise, events, pairs, MIX, null, score, null);
        }
    }

    /** A change of a group's likeliest state, and the probability that its state changed in that period. */
    public record Switch(String source, String time, int group, int from, int to, double probability)
            implements OfSource {}

    /**
     * How well a predictor did on data that was held out.
     *
     * @param heldOut {@code events} or {@code periods}
     * @param top10 the share of events whose y was among the ten likeliest for their x; null if not measured
     */
    public record Evaluation(
            String heldOut,
            String predictor,
            double natsPerEvent,
            @Nullable Double top10,
            double events,
            double unseenEvents) {}

    /** One figure of a {@code measure} plugin, for a predictor on held-out {@code events} or {@code periods}. */
    public record Figure(String heldOut, String predictor, String measure, double value) {}

    /** Something that the user was told; {@code level} is {@code note} or {@code warning}. */
    public record Message(String level, String text) {}
}
