package org.groupdyn.spi;

import org.groupdyn.kernel.Kernel;

/** What a plugin may ask for while it creates its algorithm. */
public interface Context {
    /** The value of one of the plugin's own options. */
    <V> V option(Option<V> option);

    /** The run's {@link Kernel}, {@link Workers} or {@link Monitor}, or its chosen algorithm of another kind. */
    <C> C collaborator(Class<C> type);

    /** Another plugin's algorithm, with that plugin's options, to wrap or to delegate to. */
    <P> P plugin(Class<P> type, String id);
}
