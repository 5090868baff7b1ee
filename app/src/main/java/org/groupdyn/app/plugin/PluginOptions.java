package org.groupdyn.app.plugin;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.groupdyn.app.config.Keys;
import org.groupdyn.app.config.Settings;
import org.groupdyn.data.InputException;
import org.groupdyn.settings.Choices;
import org.groupdyn.spi.Option;
import org.groupdyn.spi.Plugin;

/** The options of some plugins, by their keys {@code ID.OPTION}. */
public final class PluginOptions {
    private final List<Plugin<?>> plugins;
    private final Map<String, Option<?>> byKey = new HashMap<>();

    PluginOptions(List<Plugin<?>> plugins) {
        this.plugins = plugins;
        plugins.forEach(plugin ->
                plugin.options().forEach(option -> byKey.put(plugin.id() + "." + option.name(), option)));
    }

    public boolean has(String key) {
        return byKey.containsKey(key);
    }

    /** The settings, a plugin's or not, that differ from their defaults. */
    public Settings changed(Settings settings) {
        Map<String, Option<?>> options = new HashMap<>(byKey);
        Keys.ALL.forEach(key -> options.put(key.name(), key.option()));
        return settings.only(name -> {
            Option<?> option = options.get(name);
            return option != null
                    && !Objects.equals(option.parse(settings.values().getOrDefault(name, "")), option.defaultValue());
        });
    }

    /** Refuses options that no plugin has, and values out of bounds. */
    void check(Settings settings) {
        for (String key : settings.values().keySet()) {
            if (key.contains(".") && !has(key)) {
                throw unknown(key);
            }
        }
        plugins.forEach(plugin -> plugin.options().forEach(option -> settings.get(plugin.id(), option)));
    }

    private InputException unknown(String key) {
        String id = key.substring(0, key.indexOf('.'));
        List<Plugin<?>> named =
                plugins.stream().filter(plugin -> plugin.id().equals(id)).toList();
        return named.isEmpty()
                ? Choices.unknown(
                        "plugin in the setting " + key + ":",
                        id,
                        plugins.stream()
                                .filter(plugin -> !plugin.options().isEmpty())
                                .map(Plugin::id)
                                .toList())
                : Choices.unknown(
                        "option of " + id + ":",
                        key.substring(id.length() + 1),
                        named.stream()
                                .flatMap(plugin -> plugin.options().stream())
                                .map(Option::name)
                                .toList());
    }
}
