package org.groupdyn.model;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/**
 * A plugin that a model remembers, so that commands on the model use it too.
 *
 * @param jar the name of the file that it came from; empty for a built-in plugin
 * @param options the value of each of its options, by the option's name
 * @param numbers what a predictor has learnt, by name
 */
public record StoredPlugin(String id, String jar, Map<String, String> options, Map<String, double[]> numbers) {
    /** Sorts the names. */
    public StoredPlugin {
        options = Collections.unmodifiableMap(new TreeMap<>(options));
        numbers = Collections.unmodifiableMap(new TreeMap<>(numbers));
    }
}
