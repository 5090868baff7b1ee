package org.groupdyn.ingest;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.groupdyn.data.Axes;
import org.groupdyn.data.InputException;
import org.groupdyn.data.Labels;
import org.groupdyn.model.Model;

/**
 * What a model, if there is one, remembers of how its data was read. Every key of {@link ReadKeys#DATA} and every
 * reader's option passes through here in the same way, so none can be forgotten.
 */
public final class StoredReadSettings {
    private static final String ONLY_SOURCE = "all";

    private final Optional<Model> model;
    private final ReadSettings stored;

    StoredReadSettings(Optional<Model> model) {
        this.model = model;
        this.stored = model.map(StoredReadSettings::of).orElse(new ReadSettings(Map.of()));
    }

    /** A model that was not made from files knows its several columns by its labels alone. */
    private static ReadSettings of(Model model) {
        ReadSettings settings = new ReadSettings(model.settings());
        Labels x = model.axes().x();
        Labels y = model.axes().y();
        return (x.isCombined() || y.isCombined()) && !settings.has(ReadKeys.X) && !settings.has(ReadKeys.Y)
                ? settings.withColumns(ReadKeys.X, x.columnNames()).withColumns(ReadKeys.Y, y.columnNames())
                : settings;
    }

    /** The settings in force: the model's under those given, without those that a file can show for itself. */
    ReadSettings under(ReadSettings given) {
        if (given.has(ReadKeys.MEMBERS) && (given.has(ReadKeys.X) || given.has(ReadKeys.Y))) {
            throw new InputException("--members takes the place of --x and --y. Give one or the other.");
        }
        return stored.only(ReadKeys.DATA).without(ReadKeys.DETECTED).overriddenBy(given);
    }

    /** What the next model keeps of the settings that a file can show, unless its own data or options tell otherwise. */
    ReadSettings detected() {
        return stored.only(ReadKeys.DETECTED);
    }

    public boolean hasModel() {
        return model.isPresent();
    }

    /** The value of a key or of a reader's option, to settle a doubt with. */
    public Optional<String> value(String name) {
        return Optional.ofNullable(stored.values().get(name));
    }

    /** The model's labels on an axis. */
    public Labels labels(Function<Axes, Labels> axis) {
        return model.map(Model::axes).map(axis).orElse(Labels.of(List.of()));
    }

    /** The name of the source of data without a source column. */
    public String onlySource() {
        return labels(Axes::sources).size() == 1 ? labels(Axes::sources).get(0) : ONLY_SOURCE;
    }
}
