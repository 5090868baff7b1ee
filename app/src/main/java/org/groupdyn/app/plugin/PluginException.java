package org.groupdyn.app.plugin;

import org.jspecify.annotations.Nullable;

/** A plugin failed, or returned something that cannot be right. The message names it. */
public final class PluginException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public PluginException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
