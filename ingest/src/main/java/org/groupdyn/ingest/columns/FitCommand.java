package org.groupdyn.ingest.columns;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import org.groupdyn.ingest.Dataset;
import org.groupdyn.ingest.ReadKeys;
import org.groupdyn.ingest.ReadSettings;
import org.groupdyn.settings.Key;
import org.groupdyn.settings.Shell;

/** Spells a fit command for the user's shell. It is only ever shown. */
public final class FitCommand {
    private FitCommand() {}

    /** The command that reads some files with some settings. */
    public static String of(List<String> files, ReadSettings settings) {
        Shell shell = Shell.local();
        List<String> words = new ArrayList<>(List.of("groupdyn", "fit"));
        files.forEach(file -> words.add(file.equals(Dataset.STANDARD_INPUT) ? "-" : shell.file(file)));
        for (Key<?> key : ReadKeys.ALL) {
            if (!settings.get(key).equals(key.option().defaultValue())) {
                words.add(
                        key.isFlag()
                                ? "--" + key.name()
                                : shell.option(key.name(), Key.text(requireNonNull(settings.get(key)))));
            } else if (key.equals(ReadKeys.X) && !settings.has(ReadKeys.MEMBERS)) {
                words.add("--x COLUMN");
            }
        }
        new TreeMap<>(settings.values())
                .forEach((name, value) -> words.addAll(
                        name.contains(".") ? List.of(shell.option("set", name + "=" + value)) : List.of()));
        return String.join(" ", words) + " --out results";
    }
}
