package org.groupdyn.app.fit;

import jakarta.inject.Inject;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.groupdyn.app.config.Keys;
import org.groupdyn.app.config.Settings;
import org.groupdyn.app.store.ModelFile;
import org.groupdyn.ingest.ReadKeys;
import org.groupdyn.ingest.files.AttributesFile;
import org.groupdyn.ingest.files.Formats;
import org.groupdyn.ingest.files.NamesFile;
import org.groupdyn.model.GivenNames;
import org.groupdyn.model.Model;
import org.groupdyn.result.ReportRows;
import org.groupdyn.spi.Monitor;

/** What users add to a model: names for its groups and states, and facts about its sources. */
final class Annotations {
    private final Settings settings;
    private final Formats formats;
    private final Monitor monitor;

    @Inject
    Annotations(Settings settings, Formats formats, Monitor monitor) {
        this.settings = settings;
        this.formats = formats;
        this.monitor = monitor;
    }

    /** Refuses, before any work, a file that is unfit; {@code start} is the model that EM goes on from. */
    void check(Optional<Model> start) {
        namesFile().ifPresent(file -> start.ifPresent(model -> file.of(model.order())));
        Optional<AttributesFile> unused =
                attributesFile(start.map(model -> model.columnName("source")).orElse(settings.get(ReadKeys.SOURCE)));
    }

    /** The names of {@code --names}, or else those that the model has. */
    GivenNames names(Model model) {
        return namesFile().map(file -> file.of(model.order())).orElse(model.names());
    }

    /** The names for a fitted model. If EM went on from another, they are that one's, and follow their states. */
    GivenNames names(Model fresh, FitOutcome fitted, Optional<Model> updated) {
        Optional<Model> start = updated.or(() -> settings.find(Keys.START).map(file -> ModelFile.read(Path.of(file))));
        if (start.isEmpty()) {
            return names(fresh);
        }
        GivenNames names = names(start.get());
        if (!names.isEmpty()
                && fresh.parameters().habits().isPresent()
                && start.get().parameters().habits().isEmpty()) {
            monitor.warn(
                    "The states were searched anew, so their names are dropped. 'groupdyn report --names' gives new ones.");
            return GivenNames.NONE;
        }
        int[] before = fitted.renumbering();
        int[] kept =
                IntStream.range(0, before.length).filter(r -> before[r] >= 0).toArray();
        GivenNames moved = names.reorder(
                start.get().order(), Arrays.stream(kept).map(r -> before[r]).toArray());
        return new GivenNames(
                moved.groups(),
                moved.states().entrySet().stream()
                        .collect(Collectors.toMap(name -> kept[name.getKey()], Map.Entry::getValue)));
    }

    /** The facts of {@code --attributes}, if it was given. */
    Optional<List<ReportRows.Attribute>> attributes(Model model) {
        return attributesFile(model.columnName("source"))
                .map(file -> file.of(model.axes().sources(), monitor));
    }

    private Optional<NamesFile> namesFile() {
        return settings.find(Keys.NAMES).map(file -> new NamesFile(file, formats));
    }

    private Optional<AttributesFile> attributesFile(String sourceColumn) {
        return settings.find(Keys.ATTRIBUTES).map(file -> new AttributesFile(file, sourceColumn, formats));
    }
}
