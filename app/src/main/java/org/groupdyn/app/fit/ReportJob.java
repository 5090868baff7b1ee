package org.groupdyn.app.fit;

import jakarta.inject.Inject;
import java.nio.file.Path;
import java.util.Map;
import org.groupdyn.app.plugin.Plugins;
import org.groupdyn.app.store.OutputFolder;
import org.groupdyn.app.store.ResultFiles;
import org.groupdyn.ingest.Formats;
import org.groupdyn.result.Result;
import org.groupdyn.spi.ResultWriter;
import org.groupdyn.spi.Workers;

/** Writes the report again from a folder of results. */
public final class ReportJob {
    private final Formats formats;
    private final Plugins plugins;

    @Inject
    ReportJob(Formats formats, Plugins plugins) {
        this.formats = formats;
        this.plugins = plugins;
    }

    /** Returns the report's file. */
    public Path write(Path folder) {
        Result result = ResultFiles.read(folder, formats);
        ResultWriter writer = plugins.create(ResultWriter.class, "report");
        new OutputFolder(folder)
                .addToFit(Map.of(writer.fileName(), out -> writer.content().write(result, out)), new Workers(1));
        return folder.resolve(writer.fileName());
    }
}
