package org.groupdyn.app.cli;

import java.util.List;
import org.groupdyn.app.job.InputReader;
import org.groupdyn.app.wiring.Jobs;
import org.groupdyn.ingest.inspect.Inspection;

/** The command that shows how files would be read. */
final class InspectCommand {
    static final Command COMMAND = new Command(
            "inspect",
            List.of("DATA..."),
            "Show how files would be read, and a fit command to copy.",
            List.of(
                    "Prints the columns with their kinds and some values, and the periods. Roles that no option names are guessed, and it says why it leaves out the other columns."
                            + " A large file is judged from a sample."),
            List.of(Sections.DATA, Sections.GENERAL, Sections.LIMITS),
            call -> call.print(Jobs.create(InputReader.class, call.settings(), call.monitor())
                    .read(call.data(0, 0), (reader, datasets) -> new Inspection(reader, call.monitor()).of(datasets))));

    private InspectCommand() {}
}
