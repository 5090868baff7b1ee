package org.groupdyn.app.cli;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.groupdyn.settings.Key;

/**
 * A subcommand.
 *
 * @param operands as help shows them: {@code NAME}, {@code [NAME]} if optional, {@code NAME...} if repeated
 * @param details further paragraphs of help
 * @param sections the options, under their headings
 */
record Command(
        String name,
        List<String> operands,
        String summary,
        List<String> details,
        List<Section> sections,
        Action action) {
    record Section(String heading, List<? extends Key<?>> keys) {}

    @FunctionalInterface
    interface Action {
        void run(Invocation call) throws IOException;
    }

    Stream<Key<?>> keys() {
        return sections.stream().flatMap(section -> section.keys.stream());
    }
}
