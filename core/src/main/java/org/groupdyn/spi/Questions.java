package org.groupdyn.spi;

import java.util.List;
import org.groupdyn.data.Counts;
import org.groupdyn.data.Side;

/**
 * What {@code recommend} asks: given one label of a pair, which is the other? Labels go by name, as they may be new.
 *
 * @param history the events, also those of sources and labels that the model lacks. An answer may use only the periods
 *     before its question's
 * @param fittedUntil the last period that the model was fitted to
 * @param find the side of the answers
 * @param top the most answers to a question
 * @param newOnly whether to leave out the pairs that the source has had before
 */
public record Questions(
        Counts history, long fittedUntil, Side find, int top, boolean newOnly, long seed, List<Question> all) {
    /** A source, a period and the label that is given. */
    public record Question(String source, long period, String given) {}

    /** A label, and its probability among all the answers that are allowed. */
    public record Answer(String label, double probability) {}
}
