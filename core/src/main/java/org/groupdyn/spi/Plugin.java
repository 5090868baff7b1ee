package org.groupdyn.spi;

import java.util.List;
import java.util.ServiceLoader;
import org.groupdyn.data.InputException;

/**
 * Names an algorithm, declares its options and creates it. Subclasses are found through {@link ServiceLoader}, so
 * they are public, with a public constructor without arguments.
 *
 * @param <T> the interface of one of the {@link Kind}s
 */
public abstract class Plugin<T> {
    /** Pass this to the constructor: the compiler records its value, and so the SPI that a plugin was built for. */
    public static final int SPI_VERSION = 1;

    private final int spiVersion;
    private final Class<T> type;
    private final String id;
    private final String description;
    private final List<Option<?>> options;

    /**
     * Describes a plugin.
     *
     * @param id lower-case letters, digits and hyphens; unique within the kind
     * @param description one sentence for {@code groupdyn plugins}
     */
    protected Plugin(int spiVersion, Class<T> type, String id, String description, Option<?>... options) {
        if (!id.matches("[a-z0-9][a-z0-9-]*")) {
            throw new IllegalArgumentException("the id '" + id + "' is not of lower-case letters, digits and hyphens");
        }
        this.spiVersion = spiVersion;
        this.type = type;
        this.id = id;
        this.description = description;
        this.options = List.of(options);
    }

    /** Creates the algorithm, which must be thread-safe. Refuse unfit collaborators with an {@link InputException}. */
    public abstract T create(Context context);

    /** The version of the SPI that it was built for. */
    public final int spiVersion() {
        return spiVersion;
    }

    /** Where it can go. */
    public final Kind kind() {
        return Kind.of(type);
    }

    /** The name that users choose it by. */
    public final String id() {
        return id;
    }

    /** What it does, in a sentence. */
    public final String description() {
        return description;
    }

    /** Its options, which are set as {@code ID.OPTION}. */
    public final List<Option<?>> options() {
        return options;
    }
}
