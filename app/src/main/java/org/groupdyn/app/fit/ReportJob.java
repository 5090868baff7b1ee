package org.groupdyn.app.fit;

import jakarta.inject.Inject;
import java.nio.file.Path;
import org.groupdyn.app.plugin.Plugins;
import org.groupdyn.app.store.OutputFolder;
import org.groupdyn.app.store.ResultFiles;
import org.groupdyn.ingest.Formats;
import org.groupdyn.result.Result;
import org.groupdyn.spi.ResultWriter;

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
        Path file = folder.resolve(writer.fileName());
        OutputFolder.writeFile(file, out -> writer.content().write(result, out));
        return file;
    }
}
