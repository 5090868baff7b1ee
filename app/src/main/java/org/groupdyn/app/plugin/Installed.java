package org.groupdyn.app.plugin;

import java.util.function.Supplier;
import org.groupdyn.spi.Kind;
import org.groupdyn.spi.Plugin;

/**
 * A plugin that was found.
 *
 * @param fresh makes another instance, for a run to inject its collaborators into
 * @param origin its jar, or {@link #BUILT_IN}
 */
public record Installed(Plugin<?> plugin, Supplier<Plugin<?>> fresh, String origin, String version) {
    public static final String BUILT_IN = "built-in";

    public Installed {
        Kind unused = plugin.kind();
    }

    public boolean isBuiltIn() {
        return origin.equals(BUILT_IN);
    }

    /** Such as "The mstep plugin 'sticky' (plugins/sticky.jar)". */
    public String title() {
        return "The " + plugin.kind() + " plugin '" + plugin.id() + "' (" + origin + ")";
    }
}
