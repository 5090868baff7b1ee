package org.groupdyn.result;

/** What a period's state is inferred from. */
public enum DecodeMethod {
    /** All periods. */
    SMOOTH,
    /** That period and those before it. */
    FILTER,
    /** The likeliest whole path; its probabilities are the smoothed ones. */
    VITERBI
}
