package org.groupdyn.spi;

import java.util.Arrays;
import java.util.Locale;

/** The places where a plugin can go. */
public enum Kind {
    LIKELIHOOD(Likelihood.class),
    ESTEP(EStep.class),
    MSTEP(MStep.class),
    INITIALIZER(Initializer.class),
    SEARCH(Refiner.class),
    ORDER(OrderSelector.class),
    ENGINE(Engine.class),
    READER(TableReader.class),
    WRITER(ResultWriter.class);

    private final Class<?> type;

    Kind(Class<?> type) {
        this.type = type;
    }

    /** The kind whose plugins create a {@code type}. */
    public static Kind of(Class<?> type) {
        return Arrays.stream(values())
                .filter(kind -> kind.type == type)
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(type.getName() + " is no kind of plugin"));
    }

    /** The interface that plugins of this kind create. */
    public Class<?> type() {
        return type;
    }

    /** The name in flags and config files. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
